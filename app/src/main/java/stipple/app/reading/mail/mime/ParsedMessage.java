package stipple.app.reading.mail.mime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message taken apart. Its texts are decoded and harmless to show; {@code raw} is the message as it came. */
@SuppressWarnings("ArrayRecordComponent")
public record ParsedMessage(List<Header> headers, List<Part> parts, byte[] raw) {
    /** {@code value} is decoded, on one line. Take addresses from {@code encoded}: a decoded name may hold a comma. */
    public record Header(String name, String value, String encoded) {}

    /** A leaf of the MIME tree. {@code text} is null unless it is for showing; {@code fileName} is safe, or empty. */
    public record Part(
            String type, String fileName, @Nullable String text, byte[] content) {
        public boolean isHtml() {
            return type.equals("text/html");
        }
    }

    /** The first header of that name, decoded; empty if there is none. */
    public String header(String name) {
        return headers.stream()
                .filter(header -> header.name().equalsIgnoreCase(name))
                .map(Header::value)
                .findFirst()
                .orElse("");
    }

    /** All the headers of that name as they came, joined by commas. */
    public String encodedHeader(String name) {
        return String.join(
                ", ",
                headers.stream()
                        .filter(header -> header.name().equalsIgnoreCase(name))
                        .map(Header::encoded)
                        .toList());
    }
}
