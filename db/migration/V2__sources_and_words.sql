-- Splits text into the words by which the catalog is searched: at punctuation, inside camelCase and
-- before a year. PostgreSQL's parser would keep a path or a file's name whole. A tsvector holds at
-- most a megabyte, hence the cut.
create function split_words(text) returns text
    language sql immutable parallel safe
    as $$
    select regexp_replace(
               regexp_replace(left(coalesce($1, ''), 100000), '[\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e]+', ' ', 'g'),
               '(?<=[a-z]{2})(?=[A-Z][a-z]|[A-Z]{2})|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})|(?<=[A-Za-z])(?=[12][0-9]{3})', ' ', 'g')
    $$;

alter table dataset
    -- Where the table came from, and any text by which a client tells that it has not changed.
    add column source              text,
    add column source_version      text,
    -- By column's name. They take the place of those in the profile, which the file itself gave.
    add column column_descriptions jsonb not null default '{}',
    -- The reader's version, its options and the depth. Format 1 recorded none.
    add column recipe              jsonb not null default '{"reader": 1, "options": {}}',
    -- A word counts most in the name, then in a column's name, then in the description.
    -- search_text adds the descriptions of columns, and lower case whatever the server's locale.
    add column words               tsvector generated always as (
        setweight(to_tsvector('english', split_words(name)), 'A')
        || setweight(to_tsvector('english', split_words(regexp_replace(
               jsonb_path_query_array(profile, '$.columns[*].name')::text
               || jsonb_path_query_array(profile, '$.keys[0].values[*]')::text, '\\[nrt]', ' ', 'g'))), 'B')
        || setweight(to_tsvector('english', split_words(description)), 'C')
        || to_tsvector('english', split_words(search_text))) stored;
