package stipple.app.kit.links;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;

/** Finds URLs and mail addresses in a line of text. */
final class Addresses {
    private static final Pattern ADDRESS = Pattern.compile(
            "(?<![\\w.+-])(?:(?:(?:https?|ftps?|file|git|ssh|news|gopher|irc)://|mailto:|www\\.)[^\\s\\p{Cntrl}<>\"`]++"
                    + "|[\\w.+-]{1,64}+@[\\w-]++(?:\\.[\\w-]++){1,20})");
    /** A line is searched only this far from the place in question. */
    static final int REACH = 2_000;

    record Address(long start, long end, String text) {
        boolean isMail() {
            return url().startsWith("mailto:");
        }

        String url() {
            return text.startsWith("www.") ? "http://" + text : text.contains(":") ? text : "mailto:" + text;
        }
    }

    private Addresses() {}

    static List<Address> between(Buffer buffer, long from, long to) {
        String text = buffer.text(from, to);
        List<Address> found = new ArrayList<>();
        long position = from;
        int counted = 0;
        for (Matcher match = ADDRESS.matcher(text); match.find(); counted = match.start()) {
            String address = withoutPunctuation(match.group());
            position += text.codePointCount(counted, match.start());
            found.add(new Address(position, position + address.codePointCount(0, address.length()), address));
        }
        return found;
    }

    /** A closing bracket belongs to the address only if its partner does. */
    private static String withoutPunctuation(String address) {
        int depth = 0;
        int end = 0;
        for (int i = 0; i < address.length() && depth >= 0; i++) {
            char c = address.charAt(i);
            if ("([{".indexOf(c) >= 0) depth++;
            if (")]}".indexOf(c) >= 0) depth--;
            if (depth >= 0 && ".,;:!?'([{".indexOf(c) < 0) end = i + 1;
        }
        return address.substring(0, end);
    }

    static @Nullable Address at(Buffer buffer, long position) {
        for (Address address : between(
                buffer,
                Math.max(buffer.lineStart(position), position - REACH),
                Math.min(buffer.lineEnd(position), position + REACH)))
            if (address.start <= position && position <= address.end) return address;
        return null;
    }
}
