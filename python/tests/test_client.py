import os
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from joinscout import Client, JoinscoutError, JoinscoutWarning

DAYS = pd.date_range("2021-01-01", periods=300)
RAIN, NOISE = np.random.default_rng(1).random((2, 300))


@pytest.fixture
def trips(client, tag):
    weather = pd.DataFrame({"<b>rain</b>": RAIN}, index=DAYS)
    client.index(weather[:-20], f"{tag} weather", tag=tag, description="Wet days")
    return pd.DataFrame({"trips": np.arange(300) - 3 * RAIN + NOISE}, index=DAYS)


def test_search_gives_the_correlation_that_pandas_does(client, tag, trips):
    found = client.search(trips, tag=tag, min_join_size=10)

    assert list(found["joinSize"]) == [280]
    expected = np.corrcoef(trips["trips"][:-20], RAIN[:-20])[0, 1]
    assert found["correlation"][0] == pytest.approx(expected)


def test_an_explanation_prints_its_leads_as_text(client, tag, trips):
    explanation = client.explain(trips, "trips", tag=tag)

    assert list(explanation.leads["value"]) == ["<b>rain</b>"]
    assert "1 lead explains" in repr(explanation)
    assert "&lt;b&gt;rain" in explanation._repr_html_()


def test_augment_keeps_the_index_order_and_dtypes(client, tag, trips):
    explanation = client.explain(trips, tag=tag)
    mine = pd.concat([trips, trips[:5]]).sample(frac=1, random_state=1)
    mine = mine.assign(kind=pd.Categorical(["=a"] * 305), count=np.int16(3))
    mine.iloc[7, 0] = np.nan

    joined = client.augment(mine, explanation, agg="sum")

    pd.testing.assert_frame_equal(joined.iloc[:, :3], mine)
    expected = pd.Series(RAIN, DAYS)[:-20].reindex(mine.index)
    np.testing.assert_array_equal(joined["<b>rain</b>"], expected)


@pytest.mark.parametrize("frequency", ["M", "W", "Q-MAR"])
def test_periods_are_keys(client, tag, frequency):
    periods = pd.period_range("2015-01-01", periods=40, freq=frequency)
    client.index(
        pd.DataFrame({"x": RAIN[:40]}, periods.end_time.floor("D")), tag, tag=tag
    )

    mine = pd.DataFrame({"y": RAIN[:40]}, periods)

    assert client.search(mine, tag=tag, match="meaning")["correlation"][0] > 0.999


def test_a_named_index_is_the_key_and_a_file_is_named_as_it_is(client, tag, tmp_path):
    path = tmp_path / f"{tag}.csv"
    path.write_text("store,area\n" + "".join(f"{i},{RAIN[i]}\n" for i in range(30)))
    client.index(path, tag=tag)
    mine = pd.DataFrame({"sales": NOISE[:30]}, pd.RangeIndex(30, name="shop"))

    found = client.search(mine, tag=tag)

    assert list(found["dataset"]) == [path.name]
    assert list(client.augment(path, found["ref"]).iloc[:, -1]) == list(RAIN[:30])


def test_no_lead_is_an_answer(client, tag, trips):
    decoy = pd.DataFrame({"y": np.random.default_rng(2).random(300)}, DAYS)

    explanation = client.explain(decoy, tag=tag, alpha=0.001)

    assert explanation.leads.empty
    assert repr(explanation) == "Nothing here explains y."
    pd.testing.assert_frame_equal(client.augment(decoy, explanation), decoy)


def test_datasets_are_found_by_words_and_removed_by_name(client, tag, trips):
    assert list(client.datasets("day wet", tag=tag)["name"]) == [f"{tag} weather"]

    client.remove(f"{tag} weather")

    assert client.datasets(tag=tag).empty
    with pytest.raises(JoinscoutError):
        client.remove("")


def test_problems_and_warnings_carry_their_codes(client, tag, trips):
    with pytest.raises(JoinscoutError, match="wind") as refusal:
        client.explain(trips, "wind")
    with pytest.warns(JoinscoutWarning) as warned:
        client.search(trips, tag=tag, exclude="nothing")

    assert (refusal.value.code, refusal.value.status) == ("unknown-column", 422)
    assert "unknown-exclusion" in [each.message.code for each in warned]


def test_a_busy_service_is_asked_again_with_the_whole_table():
    bodies = []

    class Busy(BaseHTTPRequestHandler):
        def do_POST(self):
            bodies.append(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(503 if len(bodies) < 3 else 200)
            self.send_header("Retry-After", "0")
            self.end_headers()
            self.wfile.write(b'{"results": []}')

    with HTTPServer(("127.0.0.1", 0), Busy) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        client = Client(f"http://127.0.0.1:{server.server_port}")
        found = client.search(pd.DataFrame({"id": [1], "x": [2]}))
        server.shutdown()

    assert found.empty
    assert [body.split() for body in bodies] == [[b"id,x", b"1,2"]] * 3


@pytest.mark.skipif("JOINSCOUT_SHARED" not in os.environ, reason="needs the data")
def test_rain_and_warmth_explain_bike_trips(client, tag):
    lake = Path(os.environ["JOINSCOUT_SHARED"], "data/lake")
    client.index(lake / "nyc-taxi/central_park_weather.csv", tag, tag=tag)
    bikes = pd.read_csv(next(lake.glob("nyc-citibike/daily*.csv")), index_col="date")

    leads = client.explain(bikes, "trips", tag=tag).leads

    assert list(leads["value"][:2]) == ["PRCP", "TMAX"]
