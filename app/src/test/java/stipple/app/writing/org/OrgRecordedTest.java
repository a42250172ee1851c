package stipple.app.writing.org;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.RecordedChecks;

/** Org's commands and functions do what was recorded from GNU Emacs. */
class OrgRecordedTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> keys() throws IOException {
        return RecordedChecks.keys(folder, "org-structure");
    }

    @TestFactory
    Stream<DynamicTest> lisp() throws IOException {
        return RecordedChecks.lisp(folder, "org-api");
    }
}
