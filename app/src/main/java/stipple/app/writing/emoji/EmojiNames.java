package stipple.app.writing.emoji;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Unicode's list of emoji. */
final class EmojiNames {
    record Emoji(String text, String name, String group) {
        boolean isToned() {
            return name.contains("skin tone");
        }
    }

    private final List<Emoji> all = new ArrayList<>();

    EmojiNames() {
        try (InputStream in = EmojiNames.class.getResourceAsStream("/stipple/emoji/names.txt")) {
            String group = "";
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                String[] parts = line.split(" ", 2);
                if (parts[0].equals("=")) group = parts[1];
                else if (!parts[0].equals("#")) all.add(new Emoji(parts[0], parts[1], group));
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    List<Emoji> all() {
        return all;
    }

    /** The longest emoji with which the text starts, with or without the selector that asks for a picture. */
    Optional<Emoji> atStartOf(String text) {
        String bare = text.replace("\uFE0F", "");
        return all.stream()
                .filter(emoji -> bare.startsWith(emoji.text().replace("\uFE0F", "")))
                .max(Comparator.comparingInt(emoji -> emoji.text().length()));
    }
}
