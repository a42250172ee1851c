package stipple.app.develop.vc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.RecordedChecks;

@Tag("real")
class VcConformanceTest {
    @TestFactory
    Stream<DynamicTest> agreesWithEmacs(@TempDir Path folder) throws IOException {
        return RecordedChecks.lisp(folder, "vc");
    }
}
