package org.pathlens.graph.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pathlens.automata.names.Tokens;

/** A row, taken as the names of the columns. Case, spaces and punctuation in them do not count. */
final class Header {
    /** Columns that say something about an edge, and are not one of its parts. */
    private static final List<String> REMARKS = Role.words(
            "id edgeid index idx row unnamed0 weight cost distance length count score rating rank sign probability"
                    + " confidence capacity year time ts timeset note notes comment");

    private static final List<String> REMARK_ENDINGS = Role.words("date timestamp datetime weight score");
    /** Words that more often head a column than name a node. */
    private static final List<String> COMMON = Role.words(
            "id node vertex entity item itemlabel name key value parent child user person follower followee friend"
                    + " gene protein drug disease paper citing cited class superclass subclass col column field"
                    + " von nach quelle ziel subjekt prädikat objekt sujet prédicat objet sujeto predicado objeto");

    private static final List<String> TYPES = Role.words("int int32 int64 integer long float double string");

    private final Row row;
    private final List<String> keys = new ArrayList<>();

    Header(Row row) {
        this.row = row;
        for (Row.Cell cell : row.cells()) {
            keys.add(key(withoutDetails(cell.text())));
        }
    }

    static String key(String name) {
        StringBuilder key = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            if (Character.isLetterOrDigit(name.charAt(i))) {
                key.append(Character.toLowerCase(name.charAt(i)));
            }
        }
        return key.toString();
    }

    /**
     * Neo4j writes {@code name:START_ID(Person)}, where the name and the brackets are optional, and {@code type(r)}. Bulk
     * loaders have {@code name:long}.
     */
    private static String withoutDetails(String name) {
        for (String field : List.of(":START_ID", ":END_ID", ":TYPE")) {
            int at = name.indexOf(field);
            if (at >= 0 && (name.endsWith(field) || name.startsWith("(", at + field.length()))) {
                return field;
            }
        }
        int colon = name.lastIndexOf(':');
        if (colon > 0 && TYPES.contains(key(name.substring(colon)))) {
            return name.substring(0, colon);
        }
        return name.startsWith("type(") && name.endsWith(")") ? "type" : name;
    }

    Row row() {
        return row;
    }

    List<String> keys() {
        return keys;
    }

    /** A column's name, for a message. */
    String quoted(int column) {
        return Tokens.quote(row.text(column));
    }

    /** Whether each of the needed roles has a column with one of its names. */
    boolean namesAll(int needed) {
        for (Role role : Role.needed(needed)) {
            if (named(role).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** The columns that have a name of the role. */
    List<Integer> named(Role role) {
        List<Integer> columns = new ArrayList<>();
        for (int column = 0; column < keys.size(); column++) {
            if (role.names().contains(keys.get(column))) {
                columns.add(column);
            }
        }
        return columns;
    }

    /** The columns that have a name of the role, or failing that one that suggests it, or one of a pair. */
    List<Integer> candidates(Role role) {
        List<Integer> columns = named(role);
        for (int pass = 0; pass < 2 && columns.isEmpty(); pass++) {
            for (int column = 0; column < keys.size(); column++) {
                if (pass == 0 ? role.isSuggestedBy(keys.get(column)) : isOneOfAPair(role, column)) {
                    columns.add(column);
                }
            }
        }
        return columns;
    }

    /** Whether a column is named like {@code source_city} or {@code target_city}, and the other one is there too. */
    private boolean isOneOfAPair(Role role, int column) {
        Role other = role == Role.SOURCE ? Role.TARGET : Role.SOURCE;
        String key = keys.get(column);
        for (String word : role == Role.LABEL ? List.<String>of() : role.stems()) {
            if (key.length() > word.length() + 2
                    && key.startsWith(word)
                    && !Character.isLetterOrDigit(row.text(column).charAt(word.length()))) {
                for (String otherWord : other.stems()) {
                    if (keys.contains(otherWord + key.substring(word.length()))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** The first column whose name is a letter for the role, or -1. */
    int abbreviated(Role role) {
        for (int column = 0; column < keys.size(); column++) {
            if (role.isAbbreviatedBy(keys.get(column))) {
                return column;
            }
        }
        return -1;
    }

    /** The number of needed roles that have a column with one of their usual names. */
    int usualNames(int needed) {
        int count = 0;
        for (Role role : Role.needed(needed)) {
            count += Collections.disjoint(keys, role.names().subList(0, Role.USUAL)) ? 0 : 1;
        }
        return count;
    }

    /** Whether a column has no name, or is named like a weight, a date or a row's number. */
    boolean isRemark(int column) {
        String key = keys.get(column);
        return key.isEmpty() || REMARKS.contains(key) || REMARK_ENDINGS.stream().anyMatch(key::endsWith);
    }

    /** Whether a name ends in the word "id", as {@code Person.id} and {@code Person1Id} do. */
    boolean isIdentifier(int column) {
        String name = row.text(column);
        return name.length() > 2
                && keys.get(column).endsWith("id")
                && (name.endsWith("Id") || !Character.isLetter(name.charAt(name.length() - 3)));
    }

    /** Whether a name of more than one letter is one that columns often have. */
    boolean isCommon(int column) {
        String key = keys.get(column);
        for (Role role : Role.values()) {
            if (key.length() > 1 && (role.names().contains(key) || role.isSuggestedBy(key))) {
                return true;
            }
        }
        return COMMON.contains(Shape.withoutDigits(key))
                || isIdentifier(column)
                || (!key.isEmpty() && isRemark(column));
    }

    /** Whether all names are SPARQL variables. */
    boolean isVariables() {
        for (Row.Cell cell : row.cells()) {
            if (cell.text().length() < 2
                    || cell.text().charAt(0) != '?'
                    || cell.text().indexOf(' ') >= 0) {
                return false;
            }
        }
        return true;
    }
}
