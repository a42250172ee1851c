package stipple.app.develop.project;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import stipple.core.os.HelperThreads;

/** Ranks file names by how well they fit a few typed words, whose letters must come in order. Case is ignored. */
final class FuzzyIndex {
    /** What separates the kinds of fit, which the length of a name never outweighs. */
    private static final int TIER = 1 << 12;

    private static final int SAMPLE = 5000;

    private final List<String> names;
    private final String[] folded;
    private final int[] baseStarts;
    private final long[] letters;

    /** What fitted the last query. A longer query need look at nothing else. */
    private int[] fitting;

    private String lastQuery = "";

    /** The best names, and how many fit in all. */
    record Ranking(List<String> best, int total) {}

    FuzzyIndex(List<String> names) {
        this.names = names;
        folded = new String[names.size()];
        baseStarts = new int[names.size()];
        letters = new long[names.size()];
        for (int i = 0; i < folded.length; i++) {
            folded[i] = fold(names.get(i));
            baseStarts[i] = folded[i].lastIndexOf('/', folded[i].length() - 2) + 1;
            letters[i] = lettersOf(folded[i]);
        }
        fitting = IntStream.range(0, folded.length).toArray();
    }

    /** Has the JVM compile the ranking on another thread before the first key, which would otherwise take several times as long. */
    static void rehearse(List<String> names) {
        if (names.size() < 4 * SAMPLE) return;
        HelperThreads.tryStart("rehearsal of ranking", () -> {
            FuzzyIndex sample = new FuzzyIndex(names.subList(0, SAMPLE));
            for (String query : List.of("e", "e/", "e/e", "e/e.", "s", "se", "ser", "a", "a t", "a t r"))
                sample.rank(query, 40);
        });
    }

    /** Keeps the length, so that indexes serve for the name itself. */
    private static String fold(String text) {
        char[] all = text.toCharArray();
        for (int i = 0; i < all.length; i++) all[i] = Character.toLowerCase(all[i]);
        return new String(all);
    }

    private static long lettersOf(String text) {
        long set = 0;
        for (int i = 0; i < text.length(); i++) set |= 1L << (text.charAt(i) & 63);
        return set;
    }

    private static String[] wordsOf(String query) {
        return query.isBlank() ? new String[0] : fold(query).strip().split(" +");
    }

    /** Names that fit equally keep their order. */
    Ranking rank(String query, int most) {
        String[] words = wordsOf(query);
        long needed = lettersOf(String.join("", words));
        int[] tried = query.startsWith(lastQuery)
                ? fitting
                : IntStream.range(0, folded.length).toArray();
        int[] kept = new int[tried.length];
        int count = 0;
        PriorityQueue<Long> best = new PriorityQueue<>(Comparator.reverseOrder());
        long worst = Long.MAX_VALUE;
        for (int index : tried) {
            if ((letters[index] & needed) != needed || !fits(folded[index], words)) continue;
            kept[count++] = index;
            boolean exact =
                    folded[index].length() == query.length() && names.get(index).equals(query);
            if (!exact && leastCost(index, words) >= worst >> 32) continue;
            long key = (exact ? 0L : cost(index, words)) << 32 | index;
            if (key > worst) continue;
            best.add(key);
            if (best.size() > most) worst = best.remove();
        }
        fitting = Arrays.copyOf(kept, count);
        lastQuery = query;
        return new Ranking(
                best.stream().sorted().map(key -> names.get(key.intValue())).toList(), count);
    }

    private static boolean fits(String name, String[] words) {
        for (String word : words)
            for (int i = 0, at = -1; i < word.length(); i++) {
                at = name.indexOf(word.charAt(i), at + 1);
                if (at < 0) return false;
            }
        return true;
    }

    /** Spares most names the full reckoning, once the best so far are good. */
    private int leastCost(int index, String[] words) {
        String name = folded[index];
        int sum = 0;
        for (String word : words)
            sum += (name.startsWith(word, baseStarts[index]) ? 0 : 2 * TIER) + Math.min(name.length(), TIER / 4);
        return sum;
    }

    private int cost(int index, String[] words) {
        String name = folded[index];
        int sum = 0;
        for (String word : words) sum += cost(name, baseStarts[index], word) + Math.min(name.length(), TIER / 4);
        return sum;
    }

    /** Best is the file's own name, then its start, a part of it, a part of the path, and last scattered letters. */
    private static int cost(String name, int base, String word) {
        if (name.startsWith(word, base)) {
            int after = base + word.length();
            return after == name.length() || name.charAt(after) == '.' ? 0 : TIER;
        }
        int start = latestStart(name, word);
        int whole = name.indexOf(word, start >= base ? base : 0);
        if (whole >= 0) return (whole >= base ? 2 : 3) * TIER;
        int end = start;
        for (int i = 1; i < word.length(); i++) end = name.indexOf(word.charAt(i), end + 1);
        return (start >= base ? 4 : 5) * TIER + Math.min(8 * (end - start), TIER / 2);
    }

    private static int latestStart(String name, String word) {
        int wanted = word.length() - 1;
        for (int at = name.length() - 1; at >= wanted; at--)
            if (name.charAt(at) == word.charAt(wanted) && wanted-- == 0) return at;
        return -1;
    }

    /** The indexes in a name of the letters that fit the query. */
    static BitSet fittingLetters(String shown, String query) {
        String name = fold(shown);
        BitSet found = new BitSet();
        for (String word : wordsOf(query)) {
            int at = name.contains(word) ? name.lastIndexOf(word) : latestStart(name, word);
            for (int i = 0; i < word.length() && at >= 0; i++) {
                at = name.indexOf(word.charAt(i), at);
                found.set(at++);
            }
        }
        return found;
    }
}
