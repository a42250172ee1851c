package stipple.app.reading.mail.compose;

import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeUtility;
import java.io.UnsupportedEncodingException;
import java.net.IDN;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;

/** Addresses and header values, between what is typed and what is sent. */
final class Mailboxes {
    private static final Set<String> ADDRESS_HEADERS = Set.of(
            "from",
            "to",
            "cc",
            "bcc",
            "sender",
            "reply-to",
            "mail-followup-to",
            "mail-reply-to",
            "disposition-notification-to");
    private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|\\([^()]*+\\)");
    private static final Pattern AFTER_BRACKET = Pattern.compile(">\\s*+[^,;]");
    private static final int LONGEST_LINE = 998;

    private Mailboxes() {}

    /** The addresses that the user typed, with groups opened and domains in ASCII. */
    static List<InternetAddress> parse(String typed) {
        // The library would drop whatever follows the brackets, and with it a recipient.
        if (AFTER_BRACKET.matcher(QUOTED.matcher(typed).replaceAll("")).find())
            throw LispError.userError("Bad address in " + typed + ": a comma is missing after >");
        List<InternetAddress> all = new ArrayList<>();
        try {
            for (InternetAddress address : InternetAddress.parse(typed, true)) {
                if (address.isGroup()) for (InternetAddress member : address.getGroup(true)) all.add(forWire(member));
                else all.add(forWire(address));
            }
        } catch (AddressException | UnsupportedEncodingException | IllegalArgumentException bad) {
            throw LispError.userError("Bad address in " + typed + ": " + bad.getMessage());
        }
        return all;
    }

    private static InternetAddress forWire(InternetAddress typed) throws UnsupportedEncodingException {
        int at = typed.getAddress().lastIndexOf('@') + 1;
        String address = typed.getAddress().substring(0, at)
                + IDN.toASCII(typed.getAddress().substring(at));
        if (!isAscii(address)) throw new IllegalArgumentException("the part before @ must be ASCII");
        return new InternetAddress(address, typed.getPersonal(), "UTF-8");
    }

    static List<String> bare(String typed) {
        return parse(typed).stream().map(InternetAddress::getAddress).distinct().toList();
    }

    /** The addresses in a header that was received, as far as they can be made out. */
    static List<InternetAddress> received(String value) {
        try {
            return List.of(InternetAddress.parseHeader(value, false));
        } catch (AddressException malformed) {
            return List.of();
        }
    }

    /** As a user would type it. The name is quoted if it could be taken for more addresses. */
    static String typed(@Nullable String name, String address) {
        if (name == null || name.isBlank()) return address;
        boolean isPlain = name.chars().noneMatch(c -> "()<>@,;:\\\".[]".indexOf(c) >= 0);
        return (isPlain ? name : '"' + name.replaceAll("[\\\\\"]", "\\\\$0") + '"') + " <" + address + ">";
    }

    static String decoded(String value) {
        try {
            return MimeUtility.decodeText(value);
        } catch (UnsupportedEncodingException unknownCharset) {
            return value;
        }
    }

    /** The header in ASCII, folded, with a newline at its end. */
    static String encoded(MessageText.Header header) throws UnsupportedEncodingException {
        int used = header.name().length() + 2;
        boolean listsAddresses = ADDRESS_HEADERS.contains(header.name().toLowerCase(Locale.ROOT));
        String value = listsAddresses && !(header.value().endsWith(";") && isAscii(header.value()))
                ? parse(header.value()).stream().map(InternetAddress::toString).collect(Collectors.joining(", "))
                : MimeUtility.encodeText(header.value(), "UTF-8", null);
        String lines = header.name() + ": " + MimeUtility.fold(used, value).replace("\r\n", "\n") + "\n";
        if (!hasShortLines(lines)) throw LispError.userError("A word in the header " + header.name() + " is too long");
        return lines;
    }

    static boolean isAscii(String text) {
        return text.chars().allMatch(c -> c < 127 && (c >= ' ' || c == '\n' || c == '\t'));
    }

    static boolean hasShortLines(String text) {
        return text.lines().allMatch(line -> line.getBytes(StandardCharsets.UTF_8).length <= LONGEST_LINE);
    }
}
