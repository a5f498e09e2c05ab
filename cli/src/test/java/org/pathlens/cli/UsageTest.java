package org.pathlens.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pathlens.cli.request.Arguments;
import org.pathlens.cli.request.Command;
import org.pathlens.cli.request.Request;

class UsageTest {
    @ParameterizedTest
    @EnumSource(Command.class)
    void eachCommandHasHelpWithAnExampleThatParses(Command command) {
        Run.of(command.toString(), "--help").exits(0).mentions("Example:\n  pathlens " + command);
        Run.of("--help").mentions("\n  " + command + " ");
        Request example = Arguments.parse(
                        command,
                        command.example
                                .split(" ?[<>]", -1)[0]
                                .lines()
                                .flatMap(line -> Arrays.stream(line.split(" ", -1)))
                                .toArray(String[]::new))
                .orElseThrow();
        example.validate();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            evl                                    ! the nearest is eval
            eval -g -                              ! eval needs --query or --query-file
            eval -q a -g - --form x                ! no option --form; the nearest is
            eval -q a b -g -                       ! unexpected argument "b"
            eval -q a -q b -g -                    ! only once
            eval -g - -q                           ! --query
            eval -q a --query-file f -g -          ! not both
            eval -q a -g - --format dot            ! one of tsv, csv, json
            eval -q a -g - --timeout soon          ! a number of seconds
            eval -q a -g - --timeout 0             ! a number of seconds
            eval -q a -g - --threads 0             ! a whole number from 1
            eval -q a -g - --max-states 1.5        ! a whole number from 1
            eval -q a -g missing.tsv               ! missing.tsv: cannot read the graph: no such file
            eval -q a -g .                         ! cannot read the graph
            eval -q a/ -g -                        ! query:1:3:
            eval -q a -v - -g -                    ! it holds the views
            rewrite -q a -v - --partial --possibility ! not both
            eval -q a -g - --from --to x           ! --from needs a value
            eval -q a -g - --count=yes             ! --count takes no value
            eval -q a -g - -x                      ! no option -x
            check -q a -v -                        ! needs PROPERTY, one of nonempty,
            check lossy -q a -v -                  ! PROPERTY must be one of
            completion fish                        ! bash and zsh
            """)
    void badUsageIsExplained(String arguments, String cause) {
        Run.of(arguments.split(" ", -1)).exits(2).prints("").says(cause);
    }

    @Test
    void optionsTakeTheirValuesInTheUsualWays() {
        Run.withInput("-1\ta\t@y\n", "eval", "-qa", "--graph=-", "--from", "-1", "--to", "@y")
                .prints("-1\t@y\n");
    }

    @Test
    void printsVersionAndCompletion() {
        assertTrue(Run.of("--version").exits(0).out().matches("pathlens \\d+\\.\\d+\\S*\n"));
        Run.of("completion").exits(0).mentions("--max-states").mentions("may-coincide");
        Run.of().exits(2).says("Usage: pathlens");
    }
}
