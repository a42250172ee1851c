package stipple.core.loop;

/** The port through which an interactive specification asks for a coding system. */
public interface CodingPrompt {
    Object read(String prompt);
}
