package stipple.core.file.io;

import java.util.List;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** Improves on detection, which knows only UTF-8 and Windows-1252, with the character sets that the user prefers. */
final class CodingGuess {
    private CodingGuess() {}

    /** Unless the text is flawless UTF-8, the first character set in which all its bytes mean something wins. */
    static TextDecoder.Decoded revise(TextDecoder.Decoded detected, List<Coding> preferred) {
        Coding.Family family = detected.coding().family();
        if (preferred.isEmpty()
                || !(family == Coding.Family.CHARSET
                        || (family == Coding.Family.UTF_8 && detected.text().hasRawBytes()))) return detected;
        for (Coding candidate : preferred) {
            TextDecoder decoder =
                    new TextDecoder(candidate.with(detected.coding().lineEnd()));
            TextEncoder.forEachBlock(
                    detected.text(), detected.coding(), (bytes, length) -> decoder.feed(bytes, 0, length));
            TextDecoder.Decoded decoded = decoder.finish();
            if (!decoded.text().hasRawBytes()) return decoded;
        }
        return detected;
    }
}
