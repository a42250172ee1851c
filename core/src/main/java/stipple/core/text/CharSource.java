package stipple.core.text;

/** Characters by index from 0: a string, or a reader over a rope. */
public interface CharSource {
    long size();

    int charAt(long index);
}
