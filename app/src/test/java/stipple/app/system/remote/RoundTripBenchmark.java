package stipple.app.system.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.app.terminal.LoopbackSshServer;

/** Prints the round trips and the time of remote operations, through sshd on loopback. It runs only when it is named. */
class RoundTripBenchmark extends RemoteFixture {
    @Test
    void roundTripsOnAnOpenConnection() throws IOException, InterruptedException {
        write("far/.editorconfig", "[*]\nindent_size = 2\n");
        write("far/src/main.c", "int main(void) { return 0; }\n".repeat(1000));
        for (int n = 0; n < 1000; n++) write("far/many/" + n, "");
        try (LoopbackSshServer server = useRealSsh()) {
            run("(find-file (concat R \"warm.c\")) (insert \" \") (save-buffer)");
            measure("visit", "(find-file (concat R \"src/main.c\"))");
            measure("first change", "(insert \" \")");
            measure("first save, with a backup", "(save-buffer)");
            run("(insert \" \")");
            measure("later save", "(save-buffer)");
            measure("visit a new file", "(find-file (concat R \"src/new.c\"))");
            measure("complete among 1,000 files", "(file-name-all-completions \"\" (concat R \"many/\"))");
            run("(output \"true\")");
            measure("Dired on 1,000 files", "(dired (concat R \"many/\"))");
            measure("run a program", "(process-file \"true\")");
            disconnect();
            assertEquals(1, read("logins").lines().count());
        }
    }

    private void measure(String what, String form) {
        run("(requests)");
        long start = System.nanoTime();
        run(form);
        long millis = (System.nanoTime() - start) / 1_000_000;
        System.out.printf(
                "%s: %s round trips %s, %d ms%n", what, eval("(length (setq made (requests)))"), eval("made"), millis);
    }
}
