package stipple.app.develop.debugger;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DialoguesTest implements Dialogue.Listener {
    private final List<String> written = new ArrayList<>();
    private final StringBuilder shown = new StringBuilder();
    private final List<Topic> reported = new ArrayList<>();

    @Override
    public void write(String toDebugger) {
        written.add(toDebugger.strip());
    }

    @Override
    public void show(String toUser) {
        shown.append(toUser);
    }

    @Override
    public boolean wants(Topic topic) {
        return false;
    }

    @Override
    public List<String> watched() {
        return List.of();
    }

    @Override
    public void report(Topic topic, MiValue report) {
        reported.add(topic);
    }

    @Override
    public void resumed() {}

    private String last() {
        return written.get(written.size() - 1);
    }

    @Test
    void valuesAreDecodedAndNonsenseIsSurvived() {
        MiValue value = MiValue.parse("a={b=\"\\303\\251\\n\\\"\",n=\"12\"},c=[{n=\"x\"}]");
        assertEquals("é\n\"", value.get("a").text("b"));
        assertEquals(12, value.get("a").number("n"));
        assertEquals(0, value.get("c").items().get(0).number("n"));
        assertEquals("x\\", MiValue.parse("a=\"x\\").text("a"));
        assertEquals("", MiValue.parse("[".repeat(100_000)).text("a"));
    }

    @Test
    void gdbGetsCommandsOnlyWhenItListens() {
        GdbDialogue gdb = new GdbDialogue(this);
        gdb.begin("");
        gdb.receive("(gdb) \n");
        for (int token = 1; token <= 4; token++) gdb.receive(token + "^done\n");
        gdb.type("next");
        gdb.receive("5^running\n*running\n");
        gdb.type("");
        assertEquals("5-interpreter-exec console \"next\"", last());
        gdb.receive("*stop");
        gdb.receive("ped\n");
        assertEquals("6-interpreter-exec console \"next\"", last());
        gdb.receive("&\"No.\\n\"\n&\"Never.\\n\"\n6^error,msg=\"No.\\nNever.\"\n");
        assertEquals("(gdb) No.\nNever.\n(gdb) ", shown.toString());
        gdb.type("commands\nprint 1\nend");
        gdb.receive("~\">\"\n");
        assertEquals("print 1", last());
    }

    @Test
    void pdbHidesItsReportsAndPassesInputToTheProgram() {
        PdbDialogue pdb = new PdbDialogue(this);
        pdb.command("next");
        pdb.receive("(Pd");
        pdb.receive("b) ");
        pdb.receive("\32\32frame={}\n(Pdb) ");
        assertEquals("next", last());
        assertEquals("(Pdb) next\n", shown.toString());
        assertEquals(List.of(Topic.BREAKPOINTS, Topic.FRAME, Topic.STACK, Topic.LOCALS), reported);
        pdb.type("input");
        assertEquals("input", last());
        pdb.receive("(Pdb) ");
        pdb.type("");
        pdb.receive("\32\32frame={}\n(Pdb) ");
        assertEquals("next", last());
    }
}
