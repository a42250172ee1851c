package stipple.core.file.io;

/** The port to the envelopes that need a library or a program. */
public interface Envelopes {
    /** The compression whose usual ending is "xz", "bz2" or "zst". */
    Envelope compression(String ending);

    Envelope encryption(String file);
}
