package org.pathlens.graph.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.pathlens.automata.internal.Tokens;

/** The names that a table's columns are known by. Case, spaces and punctuation in them do not count. */
final class Header {
    /** What a column holds. The first three names of each role are the usual ones, and go together by position. */
    enum Role {
        SOURCE(
                "source subject from src start head origin s node1 sourceid sourcenode startid startnode fromid fromnode fromnodeid"),
        TARGET(
                "target object to dst dest destination end tail o node2 targetid targetnode endid endnode toid tonode tonodeid"),
        LABEL(
                "label predicate type relation relationship rel view property edge p edgelabel edgetype relationtype viewname");

        private final String names;

        Role(String names) {
            this.names = names;
        }

        List<String> names() {
            return List.of(names.split(" ", -1));
        }

        /** The roles of a table with two or three columns. */
        static List<Role> needed(int width) {
            return List.of(values()).subList(0, width);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final int USUAL = 3;
    private static final int MAX_TITLE_ROWS = 50;

    private final Row row;
    private final List<String> keys = new ArrayList<>();

    Header(Row row) {
        this.row = row;
        for (Row.Cell cell : row.cells()) {
            StringBuilder key = new StringBuilder();
            for (int i = 0; i < cell.text().length(); i++) {
                char c = cell.text().charAt(i);
                if (Character.isLetterOrDigit(c)) {
                    key.append(Character.toLowerCase(c));
                }
            }
            keys.add(key.toString());
        }
    }

    /** Returns the index of the first row that names all the columns that are needed, or -1. */
    static int find(List<Row> rows, int width) {
        for (int i = 0; i < Math.min(rows.size(), MAX_TITLE_ROWS); i++) {
            if (new Header(rows.get(i)).missing(width).isEmpty()) {
                return i;
            }
        }
        return -1;
    }

    /** The needed roles that no column is named for. */
    List<Role> missing(int width) {
        List<Role> missing = new ArrayList<>();
        for (Role role : Role.needed(width)) {
            if (candidates(role).isEmpty()) {
                missing.add(role);
            }
        }
        return missing;
    }

    /** The columns that have a name of the role. */
    List<Integer> candidates(Role role) {
        List<String> names = role.names();
        List<Integer> columns = new ArrayList<>();
        for (int column = 0; column < keys.size(); column++) {
            if (names.contains(keys.get(column))) {
                columns.add(column);
            }
        }
        return columns;
    }

    /** The number of needed roles that have a column with one of their usual names. */
    int usualNames(int width) {
        int count = 0;
        for (Role role : Role.needed(width)) {
            count += Collections.disjoint(keys, role.names().subList(0, USUAL)) ? 0 : 1;
        }
        return count;
    }

    /** The column of a role. Among several, the one whose name goes with those of the other roles. */
    int column(Role role, int width) {
        List<Integer> candidates = candidates(role);
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        List<String> fitting = new ArrayList<>();
        for (int family = 0; family < USUAL; family++) {
            boolean whole = true;
            for (Role other : Role.needed(width)) {
                whole &= keys.contains(other.names().get(family));
            }
            if (whole) {
                fitting.add(role.names().get(family));
            }
        }
        if (fitting.size() != 1 || Collections.frequency(keys, fitting.get(0)) > 1) {
            throw row.error("the columns " + Tokens.quote(row.text(candidates.get(0))) + " and "
                    + Tokens.quote(row.text(candidates.get(1))) + " could both hold the " + role + "; rename one");
        }
        return keys.indexOf(fitting.get(0));
    }
}
