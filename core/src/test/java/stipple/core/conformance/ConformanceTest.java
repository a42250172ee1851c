package stipple.core.conformance;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.RecordedChecks;

/** The recorded cases that core can run alone. */
class ConformanceTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> lisp() throws IOException {
        return RecordedChecks.lisp(folder);
    }

    @TestFactory
    Stream<DynamicTest> eieio() throws IOException {
        return RecordedChecks.lisp(folder, "eieio");
    }

    @TestFactory
    Stream<DynamicTest> keys() throws IOException {
        return RecordedChecks.keys(folder);
    }

    @TestFactory
    Stream<DynamicTest> screens() throws IOException {
        return RecordedChecks.screens(folder, "screens");
    }

    @TestFactory
    Stream<DynamicTest> randomScreens() throws IOException {
        return RecordedChecks.screens(folder, "random-screens");
    }
}
