package stipple.core.os.local;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemFactsTest {
    @TempDir
    Path proc;

    @Test
    void realAndEffectiveNumbersAreToldApart() throws IOException {
        Files.writeString(
                Files.createDirectory(proc.resolve("self")).resolve("status"), "Uid:\t1\t2\t3\t4\nGid:\t5\t6\t7\t8\n");
        SystemFacts facts = new SystemFacts(proc.toString());
        assertEquals(
                List.of(1L, 2L, 5L, 6L),
                List.of(facts.user(true), facts.user(false), facts.group(true), facts.group(false)));
    }

    @Test
    void withoutProcTheUtilitiesGiveTheSameAnswers() {
        SystemFacts asked = new SystemFacts(proc.toString());
        SystemFacts read = new SystemFacts("/proc");
        assertEquals(read.user(true), asked.user(true));
        assertEquals(read.group(false), asked.group(false));
        assertEquals(read.hostName(), asked.hostName());
    }
}
