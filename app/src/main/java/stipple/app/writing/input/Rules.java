package stipple.app.writing.input;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What each run of keys stands for in one input method, and the ways of writing such rules briefly. */
final class Rules {
    static final char GRAVE = '\u0300';
    static final char ACUTE = '\u0301';
    static final char CIRCUMFLEX = '\u0302';
    static final char TILDE = '\u0303';
    static final char MACRON = '\u0304';
    static final char BREVE = '\u0306';
    static final char DOT = '\u0307';
    static final char DIAERESIS = '\u0308';
    static final char RING = '\u030A';
    static final char DOUBLE_ACUTE = '\u030B';
    static final char CARON = '\u030C';
    static final char CEDILLA = '\u0327';
    static final char OGONEK = '\u0328';

    private final TreeMap<String, String> texts = new TreeMap<>();

    @Nullable
    String textOf(String keys) {
        return texts.get(keys);
    }

    /** The rules that begin with these keys and have more. */
    SortedMap<String, String> longerThan(String keys) {
        return texts.subMap(keys, false, keys + Character.MAX_VALUE, false);
    }

    Rules add(String keys, String text) {
        texts.put(keys, text);
        return this;
    }

    /** Words that take turns: keys, and then their text. */
    Rules pairs(String words) {
        String[] all = words.strip().split("[ \n]+", -1);
        for (int i = 0; i < all.length; i += 2) add(all[i], all[i + 1]);
        return this;
    }

    /** As {@link #pairs}, and in capitals too, where either the first key or all of them may be capitals. */
    Rules letters(String words) {
        String[] all = words.strip().split("[ \n]+", -1);
        for (int i = 0; i < all.length; i += 2) {
            String capital = all[i + 1].toUpperCase(Locale.ROOT);
            add(all[i].toUpperCase(Locale.ROOT), capital);
            add(all[i].substring(0, 1).toUpperCase(Locale.ROOT) + all[i].substring(1), capital);
            add(all[i], all[i + 1]);
        }
        return this;
    }

    /** Each key gives the character at the same place in the text. */
    Rules layout(String keys, String text) {
        for (int i = 0; i < keys.length(); i++) add(keys.substring(i, i + 1), text.substring(i, i + 1));
        return this;
    }

    /** The keys before and after each letter, small or capital, put the mark on it, if Unicode has such a letter. */
    Rules accent(String before, String letters, String after, char mark) {
        for (char letter : (letters + letters.toUpperCase(Locale.ROOT)).toCharArray()) {
            String marked = Normalizer.normalize(String.valueOf(letter) + mark, Normalizer.Form.NFC);
            if (marked.length() == 1) add(before + letter + after, marked);
        }
        return this;
    }

    /** The key puts the mark on the letter that follows it; a space after the key gives the key itself. */
    Rules prefix(String key, char mark, String letters) {
        return accent(key, letters, "", mark).add(key + " ", key);
    }

    Rules postfix(String key, char mark, String letters) {
        return accent("", letters, key, mark);
    }

    /** Typing the last key of any rule so far a second time gives its keys as they are. */
    Rules doublingUndoes() {
        for (String keys : List.copyOf(texts.keySet())) texts.putIfAbsent(keys + keys.charAt(keys.length() - 1), keys);
        return this;
    }
}
