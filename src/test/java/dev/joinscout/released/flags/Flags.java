package dev.joinscout.released.flags;

import java.lang.invoke.MethodType;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What a script may rely on in a command line, one fact a line. An addition only adds lines, so a
 * line that goes missing is a broken script. The Spark project compiles this class too.
 */
public final class Flags {
  private Flags() {}

  /** The facts of a picocli command and of those under it. */
  public static Set<String> of(Object command) {
    Set<String> facts = new TreeSet<>();
    describe(new CommandLine(command).getCommandSpec(), facts);
    return facts;
  }

  private static void describe(CommandSpec command, Set<String> facts) {
    String name = command.qualifiedName();
    facts.add(
        name
            + " requires "
            + command.options().stream()
                .filter(OptionSpec::required)
                .map(OptionSpec::longestName)
                .sorted()
                .toList());
    for (OptionSpec option : command.options()) {
      for (String flag : option.names()) {
        describe(name + " " + flag, option, facts);
      }
    }
    command
        .positionalParameters()
        .forEach(argument -> describe(name + " [" + argument.index() + "]", argument, facts));
    command.subcommands().values().forEach(under -> describe(under.getCommandSpec(), facts));
  }

  private static void describe(String name, ArgSpec argument, Set<String> facts) {
    Class<?> type = argument.auxiliaryTypes()[0];
    Object initial =
        argument.defaultValue() == null ? argument.initialValue() : argument.defaultValue();
    facts.add(
        "%s takes %s %s%s, default <%s>"
            .formatted(
                name,
                argument.arity(),
                kind(type),
                argument.isMultiValue() ? ", repeatable" : "",
                initial));
    if (type.isEnum()) {
      Stream.of(type.getEnumConstants()).forEach(choice -> facts.add(name + " accepts " + choice));
    }
  }

  /** A type as the user sees it: a path is any text, and an Integer is an int. */
  private static String kind(Class<?> type) {
    if (type.isEnum()) {
      return "choice";
    }
    return type == String.class || type == Path.class
        ? "text"
        : MethodType.methodType(type).unwrap().returnType().getSimpleName();
  }
}
