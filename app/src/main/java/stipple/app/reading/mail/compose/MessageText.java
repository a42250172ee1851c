package stipple.app.reading.mail.compose;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stipple.core.lisp.value.LispError;

/** A message as it is written: its headers, unfolded, and its body. */
record MessageText(List<Header> headers, String body) {
    /** One header. Whatever could end a line becomes a space, so that a value never starts another header. */
    record Header(String name, String value) {
        private static final Pattern NAME = Pattern.compile("[!-9;-~]+");
        private static final Pattern BREAK = Pattern.compile("[\\p{Cc}\\u2028\\u2029][\\p{Cc}\\u2028\\u2029 ]*+");

        Header {
            if (!NAME.matcher(name).matches()) throw LispError.userError("Not the name of a header: " + name);
            value = BREAK.matcher(value).replaceAll(" ").strip();
        }

        boolean is(String wanted) {
            return name.equalsIgnoreCase(wanted);
        }

        String line() {
            return name + ": " + value + "\n";
        }
    }

    /** The message whose headers end at the separator line. */
    static MessageText parse(String text, String separator) {
        int end = ("\n" + text + "\n").indexOf("\n" + separator + "\n");
        if (end < 0) throw LispError.userError("The line that ends the headers is missing: " + separator);
        return new MessageText(
                headersOf(text.substring(0, end)),
                text.substring(Math.min(text.length(), end + separator.length() + 1)));
    }

    static List<Header> headersOf(String lines) {
        List<Header> headers = new ArrayList<>();
        for (String line : lines.split("\n(?![ \t])", -1)) {
            if (line.isBlank()) continue;
            int colon = line.indexOf(':');
            if (colon < 1)
                throw LispError.userError("This line is not a header; indent it to continue one: " + line.strip());
            headers.add(new Header(line.substring(0, colon), line.substring(colon + 1)));
        }
        return headers;
    }

    /** The values of the headers of these names, with commas between them; empty if there are none. */
    String get(String... names) {
        return Stream.of(names)
                .flatMap(name -> headers.stream().filter(header -> header.is(name)))
                .map(Header::value)
                .filter(value -> !value.isEmpty())
                .collect(Collectors.joining(", "));
    }

    MessageText without(String... names) {
        return new MessageText(
                headers.stream()
                        .filter(header -> Stream.of(names).noneMatch(header::is))
                        .toList(),
                body);
    }

    /** With this header too, unless there is one. */
    MessageText withDefault(String name, String value) {
        if (!get(name).isEmpty()) return this;
        List<Header> more = new ArrayList<>(headers);
        more.add(new Header(name, value));
        return new MessageText(more, body);
    }
}
