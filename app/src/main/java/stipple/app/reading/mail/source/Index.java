package stipple.app.reading.mail.source;

import java.util.Map;

/** The ids of all of a group's articles, oldest first, each with the bits of its {@link Mark}s. */
public record Index(Folder folder, Map<String, Integer> marks) {
    public int unread() {
        return (int) marks.values().stream().filter(bits -> bits == 0).count();
    }
}
