package org.pathlens.cli.request;

import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The help and the shell completion, which picocli makes from the tables of commands and options. */
public final class Help {
    public static final String COMPLETION = "completion";

    private static final String EXIT_CODES = "%nExit codes:%n  0  done; the property holds%n  1  it does not hold%n"
            + "  2  bad usage or input%n  3  a limit of time, states or memory was reached%n"
            + "  4  no database fits the extension";

    private Help() {}

    public static String of(Command command) {
        return new CommandLine(model(command)).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    public static String overview() {
        return everything().getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    public static String completionHelp() {
        return new CommandLine(completionModel()).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    /** A completion script for bash and zsh. */
    public static String completion() {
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
