package org.pathlens.cli.output;

import java.util.Map;

/** Why a pair is certain or is not, as {@code explain} prints it and as a page shows it. */
public interface Account extends Result {
    /** The verdict and the reason in short, as lines of text. */
    String gist();

    /** The drawings that go with the gist, by their captions. */
    Map<String, Witness> pictures();
}
