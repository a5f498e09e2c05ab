package org.pathlens.cli;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pathlens.automata.InputException;
import org.pathlens.automata.internal.Tokens;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The commands as picocli sees them: parsing, help and completion. Only the command that is run gets a model, made
 * without annotations, as reflection would cost more than a small problem does.
 */
final class Syntax {
    static final String COMPLETION = "completion";

    private static final String EXIT_CODES = "%nExit codes:%n  0  done; the property holds%n  1  it does not hold%n"
            + "  2  bad usage or input%n  3  a limit of time, states or memory was reached%n"
            + "  4  no database fits the extension";

    private Syntax() {}

    /** Returns the request that the arguments after a command's name make, or nothing if they ask for help. */
    static Optional<Request> parse(Command command, String[] arguments) {
        // Every value is text, so picocli need not look up its converters for dates and databases.
        System.setProperty("picocli.converters.excludes", ".*");
        ParseResult parsed;
        try {
            parsed = new CommandLine(model(command)).setExpandAtFiles(false).parseArgs(arguments);
        } catch (ParameterException e) {
            throw new InputException(describe(e, command) + "\nSee 'pathlens " + command + " --help'.");
        }
        if (parsed.isUsageHelpRequested()) {
            return Optional.empty();
        }
        Map<Option, List<String>> values = new EnumMap<>(Option.class);
        for (Option option : command.options()) {
            if (option == Option.PROPERTY) {
                if (parsed.hasMatchedPositional(0)) {
                    values.put(option, parsed.matchedPositional(0).originalStringValues());
                }
            } else if (parsed.hasMatchedOption(option.field())) {
                OptionSpec matched = parsed.matchedOption(option.field());
                if (option.kind != Option.Kind.FLAG) {
                    values.put(option, matched.originalStringValues());
                } else if (Boolean.TRUE.equals(matched.getValue())) {
                    values.put(option, List.of());
                }
            }
        }
        return Optional.of(new Request(command, values, false, null));
    }

    private static String describe(ParameterException fault, Command command) {
        if (fault instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String argument = unmatched.getUnmatched().get(0);
            if (!argument.startsWith("--")) {
                return "unexpected argument " + Tokens.quote(argument)
                        + "; an expression with spaces needs quotes, and each file its own option";
            }
            List<String> names = command.options().stream()
                    .map(option -> "--" + option.field())
                    .toList();
            return command + " has no option " + argument + Nearest.hint(argument, names, UnaryOperator.identity());
        }
        return String.valueOf(fault.getMessage());
    }

    static String help(Command command) {
        return new CommandLine(model(command)).getUsageMessage(Help.Ansi.OFF);
    }

    static String overview() {
        return everything().getUsageMessage(Help.Ansi.OFF);
    }

    static String completionHelp() {
        return new CommandLine(completionModel()).getUsageMessage(Help.Ansi.OFF);
    }

    /** A completion script for bash and zsh. */
    static String completion() {
        return AutoComplete.bash("pathlens", everything());
    }

    private static CommandLine everything() {
        CommandSpec root = CommandSpec.create().name("pathlens").addOption(helpOption());
        root.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print the version.")
                .build());
        root.usageMessage()
                .customSynopsis("pathlens COMMAND [OPTIONS]")
                .description("Answers regular path queries from views, and tells what the views lose.")
                .footer(EXIT_CODES, "%n'pathlens COMMAND --help' shows a command's options and an example.");
        for (Command command : Command.values()) {
            root.addSubcommand(command.toString(), model(command));
        }
        return new CommandLine(root.addSubcommand(COMPLETION, completionModel()));
    }

    private static CommandSpec completionModel() {
        CommandSpec model = CommandSpec.create().name(COMPLETION);
        model.usageMessage()
                .customSynopsis("pathlens completion")
                .description("Print a completion script for bash and zsh.")
                .footer("%nExample:%n  source <(pathlens completion)");
        return model;
    }

    private static CommandSpec model(Command command) {
        CommandSpec model = CommandSpec.create().name(command.toString());
        for (Option option : command.options()) {
            List<String> choices = command.choices(option);
            if (option == Option.PROPERTY) {
                model.addPositional(PositionalParamSpec.builder()
                        .index("0")
                        .arity("0..1")
                        .type(String.class)
                        .paramLabel("PROPERTY")
                        .hideParamSyntax(true)
                        .completionCandidates(choices)
                        .description(option.description + " One of " + String.join(", ", choices) + ".")
                        .build());
            } else {
                model.addOption(model(option, choices));
            }
        }
        StringBuilder synopsis = new StringBuilder("pathlens ").append(command);
        for (Option option : command.required()) {
            String name = option.shortName.isEmpty() ? "--" + option.field() : option.shortName;
            synopsis.append(' ').append(option == Option.PROPERTY ? "PROPERTY" : name + " " + option.value);
        }
        model.usageMessage()
                .customSynopsis(synopsis + " [OPTIONS]")
                .description(command.summary)
                .sortOptions(false)
                .width(100)
                .longOptionsMaxWidth(32)
                .footer("%nExample:%n  pathlens " + command + " " + command.example);
        return model.addOption(helpOption());
    }

    private static OptionSpec model(Option option, List<String> choices) {
        String name = "--" + option.field();
        OptionSpec.Builder model =
                option.shortName.isEmpty() ? OptionSpec.builder(name) : OptionSpec.builder(option.shortName, name);
        model.description(option.description);
        if (option.kind == Option.Kind.FLAG) {
            return model.type(boolean.class).build();
        }
        model.paramLabel(choices.isEmpty() ? option.value : String.join("|", choices));
        if (!choices.isEmpty()) {
            model.completionCandidates(choices);
        }
        // The type is what makes a shell complete file names.
        Class<?> type = option.value.endsWith("FILE") ? java.io.File.class : String.class;
        return (option.kind == Option.Kind.LIST ? model.type(List.class).auxiliaryTypes(type) : model.type(type))
                .build();
    }

    private static OptionSpec helpOption() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build();
    }
}
