package stipple.app.reading.mail.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import stipple.app.reading.mail.mime.MessageParser;
import stipple.app.reading.mail.mime.ParsedMessage;

/** A back end. It connects when it must, and again after {@link #close}. One thread uses it. */
public interface Source {
    List<String> groups() throws IOException;

    Index index(String group) throws IOException;

    /** Those that are gone are left out. */
    List<Overview> overviews(Folder folder, List<String> ids) throws IOException;

    byte[] article(Folder folder, String id) throws IOException;

    /** Whether {@link #mark} works; if not, marks are kept on this machine. */
    default boolean keepsMarks() {
        return false;
    }

    /** Whether it may be out of reach, so that its articles are worth caching. */
    default boolean isDistant() {
        return false;
    }

    default void mark(Folder folder, List<String> ids, Mark mark, boolean on) throws IOException {
        throw new IOException("This server keeps no marks");
    }

    default void delete(Folder folder, List<String> ids) throws IOException {
        throw new IOException("Articles cannot be deleted from this group");
    }

    default void add(String group, byte[] article, int marks) throws IOException {
        throw new IOException("Articles cannot be added to " + group);
    }

    default void createGroup(String group) throws IOException {
        throw new IOException("Groups cannot be made on this server");
    }

    /** Those of the articles whose headers or text hold the words, in any case. */
    default List<String> search(Folder folder, List<String> ids, String words) throws IOException {
        String wanted = words.toLowerCase(Locale.ROOT);
        List<String> found = new ArrayList<>();
        for (String id : ids) {
            if (Thread.currentThread().isInterrupted()) throw new IOException("Quit");
            ParsedMessage message = MessageParser.parse(article(folder, id));
            if (Stream.concat(
                            message.headers().stream().map(ParsedMessage.Header::value),
                            message.parts().stream().map(part -> Objects.toString(part.text(), "")))
                    .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(wanted))) found.add(id);
        }
        return found;
    }

    default void close() {}
}
