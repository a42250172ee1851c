package stipple.app.language.ada;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.app.language.ada.project.AdaProjects;
import stipple.core.buffer.Buffer;
import stipple.core.testkit.TestEditor;

class AdaIndentationTest {
    static final String SAMPLE = """
            with Ada.Text_IO; use Ada.Text_IO;
            private with Ada.Streams;
            generic
               type Item is private;
               with function "<" (L, R : Item) return Boolean is <>;
            package Queues is
               type Shape (Round : Boolean) is record
                  case Round is
                     when True =>
                        Radius : Float;
                     when False =>
                        null;
                  end case;
               end record;
               type Pair is
                  record
                     Quote : Character := '"';
                     Open  : Character := Character'('(');
                  end record;
               type Empty is null record;
               type Action is access procedure (X : Item);
               procedure Free is
                 new Ada.Unchecked_Deallocation (A, B);
               function Twice (X : Integer) return Integer is
                 (2 * X);
               procedure Skip is null;
               function Top (Q : Queue;
                             N : Natural)
                            return Item
                 with Pre =>
                   N > 0;
               task type Worker is new Runner with
                  entry Start;
               end Worker;
            private
               Bad : exception;
            end Queues;

            separate (Queues)
            procedure Work
              (A : Integer;
               B : Integer)
            is
               task body Worker is
               begin
                  select
                     when Ready =>
                        accept Start do
                           null;
                        end Start;
                  or
                     delay 1.0;
                  end select;
                  select
                     delay 1.0;
                  then abort
                     Run;
                  end select;
               end Worker;
            begin
               if A > 0
                 and then B > 0
               then
                  Put_Line ("end if; -- begin");

               --  The other way round.
               elsif A'Range = 0 then
                  Outer : for I in 1 .. 2 loop
                     X := (if A > 0 then 1
                           else 2);
                 <<Again>>
                     exit Outer when I = 2;
                  end loop Outer;
               else
                  declare
                     X : Integer;
                  begin
                     return R : T do
                        null;
                     end return;
                  end;
               end if;
            exception
               when others =>
                  raise;
            end Work;
            """;

    private static TestEditor ada(String marked) {
        TestEditor editor = new TestEditor().text(marked);
        editor.eval("(ada-mode) (setq ada-case-exception-file nil)");
        return editor;
    }

    private static String indented(String settings, String text) {
        TestEditor editor = ada("|");
        editor.buffer().insert(text.replaceAll("(?m)^ +", ""));
        editor.eval(settings + " (indent-region (point-min) (point-max))");
        return editor.buffer().rope().toString();
    }

    @Test
    void restoresTheIndentationOfEveryConstruct() {
        assertEquals(SAMPLE, indented("", SAMPLE));
    }

    @Test
    void typingLineByLineGivesTheSameText() {
        TestEditor editor = ada("|");
        // Where this comment goes depends on the line after it, which is not there yet.
        String text = SAMPLE.replace("   --  The other way round.\n", "");
        for (String line : text.lines().toList()) {
            editor.buffer().insert(line.strip());
            editor.keys("RET");
        }
        assertEquals(text, editor.buffer().rope().toString());
    }

    @Test
    void everyVariableMovesItsLines() {
        for (List<String> example : List.of(
                List.of("ada-indent 2", "loop\n  null;\nend loop;"),
                List.of("ada-broken-indent 5", "X :=\n     1;"),
                List.of("ada-indent-record-rel-type 1", "type T is\n record\n    A : B;\n end record;"),
                List.of("ada-indent-return 4", "function F (A : B)\n    return C;"),
                List.of("ada-indent-return -1", "function F (A : B)\n            return C;"),
                List.of("ada-indent-return 0", "function F\n  return C;"),
                List.of("ada-label-indent -2", "begin\n <<L>>\n Name :\n   loop\n   end loop;\nend;"),
                List.of("ada-stmt-end-indent 1", "if A\n then\n   B;\nend if;"),
                List.of("ada-when-indent 0", "case A is\nwhen B =>\n   C;\nend case;"),
                List.of("ada-indent-is-separate t", "procedure P\n   is separate;"),
                List.of("ada-indent-is-separate nil", "procedure P\nis separate;"),
                List.of("ada-indent-to-open-paren nil", "Call (A,\n  B);")))
            assertEquals(example.get(1), indented("(setq " + example.get(0) + ")", example.get(1)), example.get(0));
    }

    @Test
    void recoversFromWhatIsMissing() {
        for (String text : List.of(
                "begin\n   Put (A;\n   B;\nend;",
                "begin\n   A := 1\n   if B then\n      C\n   end if\n   D;\nend;",
                "procedure P is\nbegin\n   if A then\n      loop\n         B;\n   end if;\n   while C loop\nend P;\nprocedure Q;",
                "begin\n   Put (\"open\n   end_of_it;\nend;".replace("   end_of", "        end_of")))
            assertEquals(text, indented("", text));
    }

    @Test
    void returnLeavesTheOldLineAloneIfAskedTo() {
        TestEditor editor = ada("loop\n      A;|");
        editor.eval("(setq ada-indent-after-return nil)");
        assertEquals("loop\n      A;\n   |", editor.keys("RET").marked());
    }

    @Test
    void explainsALine() {
        TestEditor editor = ada("case A is\n|when B =>");
        editor.keys("C-c TAB");
        assertEquals("case A is\n   |when B =>", editor.marked());
        assertTrue(editor.err.toString(StandardCharsets.UTF_8).contains("ada-when-indent from line 1"));
    }

    @Test
    void editsNeverLeaveStaleStatesBehind() {
        Random random = new Random(7);
        TestEditor editor = ada("|");
        Buffer buffer = editor.buffer();
        buffer.insert(SAMPLE.repeat(6));
        for (int round = 0; round < 25; round++) {
            long from = 1L + random.nextInt((int) buffer.size() - 40);
            buffer.delete(from, from + random.nextInt(40));
            editor.eval("(indent-region (point-min) (point-max))");
            String text = buffer.rope().toString();
            assertEquals(indented("", text).replaceAll("(?m)^ +$", ""), text.replaceAll("(?m)^ +$", ""));
        }
    }

    @Test
    @Tag("real")
    void leavesGnatsOwnSourcesMostlyAlone() throws IOException {
        TestEditor editor = ada("|");
        Path sources = Path.of(
                editor.lisp.service(AdaProjects.class).libraryDirectories().get(0));
        long lines = 0;
        long same = 0;
        try (Stream<Path> files = Files.list(sources)) {
            for (Path file : files.filter(each -> each.getFileName().toString().startsWith("a-c"))
                    .toList()) {
                String text = Files.readString(file, StandardCharsets.ISO_8859_1);
                editor.buffer().replace(1, editor.buffer().end(), text.replaceAll("(?m)^ +", ""));
                editor.eval("(indent-region (point-min) (point-max))");
                Iterator<String> results = editor.buffer()
                        .rope()
                        .toString()
                        .lines()
                        .filter(line -> !line.isBlank())
                        .iterator();
                for (String line : text.lines().filter(each -> !each.isBlank()).toList()) {
                    lines++;
                    if (line.equals(results.next())) same++;
                }
            }
        }
        assertTrue(lines > 0 && same >= 0.95 * lines, same + " of " + lines);
    }
}
