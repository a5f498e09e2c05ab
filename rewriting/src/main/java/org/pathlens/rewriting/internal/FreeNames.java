package org.pathlens.rewriting.internal;

import java.util.HashSet;
import java.util.Set;
import org.pathlens.rewriting.ViewSet;

/** Hands out names for views that are to be added to some others. */
public final class FreeNames {
    private final Set<String> taken;

    public FreeNames(ViewSet views) {
        taken = new HashSet<>(views.names());
    }

    /** The wanted name, with a suffix if a view has it or it was handed out before. */
    public String take(String wanted) {
        String name = wanted;
        for (int i = 1; !taken.add(name); i++) {
            name = wanted + "_" + i;
        }
        return name;
    }
}
