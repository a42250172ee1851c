package stipple.core.declare;

/** A module's declarations, hashed by name into constant strings, so that start-up pays only for those it uses. */
public interface DeclarationIndex {
    /** The encoded declarations whose names fall into this bucket. */
    String bucket(int number);
}
