package org.pathlens.certain.chase;

import java.util.ArrayList;
import java.util.List;

/** The changes since a search began, each as the action that takes it back. */
final class Trail {
    private final List<Runnable> undo = new ArrayList<>();

    void add(Runnable takeBack) {
        undo.add(takeBack);
    }

    int size() {
        return undo.size();
    }

    void undoTo(int size) {
        while (undo.size() > size) {
            undo.remove(undo.size() - 1).run();
        }
    }

    /** Keeps the changes for good. */
    void forget() {
        undo.clear();
    }
}
