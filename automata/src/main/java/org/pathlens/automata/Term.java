package org.pathlens.automata;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An expression being written for a person to read. The factories simplify as they build, and apply a rule that moves
 * brackets only when it makes the text shorter. The rules are identities of Kleene algebra; their choice and order are ours,
 * and give no shortest expression. Immutable, and equal when alike.
 */
final class Term {
    private enum Kind {
        ATOM,
        SEQUENCE,
        CHOICE,
        STAR,
        PLUS,
        OPTION
    }

    static final Term NOTHING = new Term(Kind.CHOICE, "∅", List.of());
    static final Term EMPTY_WORD = new Term(Kind.SEQUENCE, "()", List.of());

    /** Factoring compares all pairs of alternatives, so it is left out when there are more. */
    private static final int MAX_FACTORED = 24;

    private final Kind kind;
    private final String name;
    private final List<Term> parts;
    private final boolean nullable;
    private final long length;
    private final int depth;
    private final int hash;

    private Term(Kind kind, String name, List<Term> parts) {
        this.kind = kind;
        this.name = name;
        this.parts = parts;
        boolean all = true;
        boolean any = false;
        long characters = name.length();
        int deepest = 0;
        for (Term part : parts) {
            all &= part.nullable;
            any |= part.nullable;
            characters += part.length + (brackets(part) ? 3 : 1);
            deepest = Math.max(deepest, part.depth + 1);
        }
        nullable = kind == Kind.STAR || kind == Kind.OPTION || (kind == Kind.SEQUENCE ? all : any);
        length = characters - (parts.size() > 1 ? 1 : 0);
        depth = deepest;
        hash = 31 * (31 * parts.hashCode() + name.hashCode()) + kind.name().hashCode();
    }

    static Term atom(String name) {
        return new Term(Kind.ATOM, name, List.of());
    }

    /** The length of the text, with every repetition written out. */
    long length() {
        return length;
    }

    int depth() {
        return depth;
    }

    static Term sequence(List<Term> terms) {
        List<Term> parts = new ArrayList<>();
        for (Term term : terms) {
            if (term.equals(NOTHING)) {
                return NOTHING;
            }
            int joint = parts.size();
            parts.addAll(term.factors());
            mend(parts, joint);
        }
        return join(parts);
    }

    /** Applies p/p* = p+ and its kin to the stars next to a place where two simplified sequences meet. */
    private static void mend(List<Term> parts, int joint) {
        for (int i = Math.max(0, joint - MAX_FACTORED); i < Math.min(parts.size(), joint + MAX_FACTORED); i++) {
            Term star = parts.get(i);
            if (star.kind != Kind.STAR) {
                continue;
            }
            Term body = star.parts.get(0);
            List<Term> once = body.factors();
            int size = once.size();
            if (i >= size && parts.subList(i - size, i).equals(once)) {
                parts.set(i, plus(body));
                parts.subList(i - size, i).clear();
                i -= size;
            } else if (i + size < parts.size()
                    && parts.subList(i + 1, i + 1 + size).equals(once)) {
                parts.set(i, plus(body));
                parts.subList(i + 1, i + 1 + size).clear();
            } else if (i > 0 && parts.get(i - 1).isRepetitionOf(body)) {
                parts.set(i, parts.get(i - 1).kind == Kind.PLUS ? parts.get(i - 1) : star);
                parts.remove(--i);
            } else if (i + 1 < parts.size() && parts.get(i + 1).isRepetitionOf(body)) {
                parts.set(i, parts.get(i + 1).kind == Kind.PLUS ? parts.get(i + 1) : star);
                parts.remove(i + 1);
            }
        }
    }

    static Term choice(List<Term> terms) {
        Set<Term> distinct = new LinkedHashSet<>();
        for (Term term : terms) {
            distinct.addAll(term.alternatives());
        }
        boolean optional = distinct.remove(EMPTY_WORD);
        List<Term> parts = new ArrayList<>(distinct);
        if (parts.size() <= MAX_FACTORED) {
            for (Term part : distinct) {
                if (part.kind == Kind.STAR || part.kind == Kind.PLUS) {
                    parts.remove(part.parts.get(0));
                }
            }
            for (int i = 0; i < parts.size(); i++) {
                for (int j = parts.size() - 1; j > i; j--) {
                    Term factored = factor(parts.get(i), parts.get(j));
                    if (factored != null) {
                        parts.set(i, factored);
                        parts.remove(j);
                    }
                }
            }
        }
        if (optional) {
            for (int i = 0; i < parts.size(); i++) {
                Term part = parts.get(i);
                if (part.nullable || part.kind == Kind.PLUS) {
                    parts.set(i, part.nullable ? part : star(part));
                    return either(parts);
                }
            }
            return parts.isEmpty() ? EMPTY_WORD : new Term(Kind.OPTION, "", List.of(either(parts)));
        }
        return either(parts);
    }

    /** The union of two terms with their common start and end written once, if that is shorter. */
    private static @Nullable Term factor(Term first, Term second) {
        if (first.kind != Kind.SEQUENCE && second.kind != Kind.SEQUENCE && !first.equals(second)) {
            return null;
        }
        List<Term> left = first.factors();
        List<Term> right = second.factors();
        int most = Math.min(left.size(), right.size());
        int start = 0;
        while (start < most && left.get(start).equals(right.get(start))) {
            start++;
        }
        int end = 0;
        while (start + end < most && left.get(left.size() - 1 - end).equals(right.get(right.size() - 1 - end))) {
            end++;
        }
        if (start + end == 0) {
            return null;
        }
        Term middle = choice(
                List.of(join(left.subList(start, left.size() - end)), join(right.subList(start, right.size() - end))));
        Term factored = sequence(
                List.of(join(left.subList(0, start)), middle, join(left.subList(left.size() - end, left.size()))));
        return factored.length <= first.length + second.length + 1 ? factored : null;
    }

    static Term star(Term term) {
        List<Term> parts = new ArrayList<>();
        for (Term alternative : term.alternatives()) {
            // Under a star, p* and p+ are p, and a sequence of parts that can all be left out is their union.
            for (Term part : alternative.nullable ? alternative.factors() : List.of(alternative)) {
                parts.add(part.isRepetition() ? part.parts.get(0) : part);
            }
        }
        Term body = choice(parts);
        if (body.isRepetition()) {
            body = body.parts.get(0);
        }
        return body.equals(NOTHING) || body.equals(EMPTY_WORD) ? EMPTY_WORD : new Term(Kind.STAR, "", List.of(body));
    }

    private static Term plus(Term body) {
        return new Term(body.nullable ? Kind.STAR : Kind.PLUS, "", List.of(body));
    }

    private static Term join(List<Term> parts) {
        return parts.size() > 1
                ? new Term(Kind.SEQUENCE, "", List.copyOf(parts))
                : parts.isEmpty() ? EMPTY_WORD : parts.get(0);
    }

    private static Term either(List<Term> parts) {
        return parts.size() > 1
                ? new Term(Kind.CHOICE, "", List.copyOf(parts))
                : parts.isEmpty() ? NOTHING : parts.get(0);
    }

    private List<Term> factors() {
        return kind == Kind.SEQUENCE ? parts : List.of(this);
    }

    private List<Term> alternatives() {
        if (kind != Kind.OPTION) {
            return kind == Kind.CHOICE ? parts : List.of(this);
        }
        List<Term> all = new ArrayList<>(parts.get(0).alternatives());
        all.add(EMPTY_WORD);
        return all;
    }

    private boolean isRepetition() {
        return kind == Kind.STAR || kind == Kind.PLUS || kind == Kind.OPTION;
    }

    private boolean isRepetitionOf(Term body) {
        return isRepetition() && parts.get(0).equals(body);
    }

    private boolean brackets(Term part) {
        return isRepetition() ? part.kind != Kind.ATOM : kind == Kind.SEQUENCE && part.kind == Kind.CHOICE;
    }

    /** The text, with long runs of one part written as counted repetitions. */
    String text() {
        return write(new StringBuilder(), true).toString();
    }

    /** The text with the operators of SPARQL alone. */
    String propertyPath() {
        return write(new StringBuilder(), false).toString();
    }

    private StringBuilder write(StringBuilder out, boolean counted) {
        out.append(name);
        int i = 0;
        while (i < parts.size()) {
            Term part = parts.get(i);
            int run = 1;
            while (counted
                    && kind == Kind.SEQUENCE
                    && i + run < parts.size()
                    && parts.get(i + run).equals(part)) {
                run++;
            }
            run = run > 3 ? run : 1;
            boolean bracketed = brackets(part) || (run > 1 && part.kind != Kind.ATOM);
            out.append(i == 0 ? "" : kind == Kind.CHOICE ? "|" : "/").append(bracketed ? "(" : "");
            part.write(out, counted).append(bracketed ? ")" : "").append(run > 1 ? "{" + run + "}" : "");
            i += run;
        }
        return out.append(kind == Kind.STAR ? "*" : kind == Kind.PLUS ? "+" : kind == Kind.OPTION ? "?" : "");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Term that
                        && hash == that.hash
                        && kind == that.kind
                        && name.equals(that.name)
                        && parts.equals(that.parts));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
