package stipple.app.language.scripts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.app.language.ModeSamples.assertHighlights;
import static stipple.app.language.ModeSamples.assertIndents;

import org.junit.jupiter.api.Test;
import stipple.app.language.ModeSamples;
import stipple.core.testkit.TestEditor;

class ScriptModesTest {
    @Test
    void lua() {
        assertIndents(
                "lua-mode",
                "function f(a)\n   if a then\n      s = [[\nend]]\n   else\n      g(function()\n         x()\n      end)\n   end\nend\n");
        assertHighlights("lua-mode", "s = «string:'a\\z\n  b'» .. «string:[=[]]]=]»");
    }

    @Test
    void ruby() {
        assertIndents("ruby-mode", """
            class A
              def one = 1
              def b(x)
                return if x.class == :end
                while x do
                  case x
                  when ?( then puts %w[( if]
                  else
                    y = <<~E
            end
            E
                  end
                end
              end
            end
            """);
        assertHighlights("ruby-mode", "a / b; c «string:/#/»; «string:\"#{d \"e\"}\"»");
    }

    @Test
    void perl() {
        assertIndents(
                "perl-mode",
                "sub f {\n    s{a}{(}g;\n    if ($#a) {\n        print <<E;\n{\nE\n    }\n}\n\n=pod\n\n{\n\n=cut\n\nf();\n");
        assertHighlights("perl-mode", "«variable:$s» / 2; «variable:$h»{y} =~ «string:tr/#/'/d»; «string:/\"/»");
    }

    @Test
    void cmake() {
        assertIndents("cmake-mode", "if(A)\n  set(B\n    [[\n)]]\n  )\nELSE()\n  f(\"#\")\nendif()\n");
    }

    @Test
    void sql() {
        assertIndents(
                "sql-mode",
                "BEGIN;\nCREATE TABLE t (\n    a int,\n    b text\n);\nSELECT a,\n    b\nFROM t\nWHERE b = '\\'\n    AND a;\nDO $x$\n(\n$x$;\nCOMMIT;\n");
    }

    @Test
    void definitions() {
        for (String[] sample : new String[][] {
            {"lua-mode", "function f()\n  x()\nend\n"},
            {"ruby-mode", "def f\n  x\nend\n"},
            {"perl-mode", "sub f {\n  x;\n}\n"},
            {"cmake-mode", "macro(f)\n  x()\nendmacro()\n"},
            {"sql-mode", "create table f (\n  x int\n);\n"}
        }) {
            TestEditor editor = ModeSamples.open(sample[0], sample[1] + "z\n");
            assertEquals("4", editor.eval("(forward-line) (end-of-defun) (line-number-at-pos)"), sample[0]);
            assertEquals("\"f\"", editor.eval("(caar (funcall imenu-create-index-function))"), sample[0]);
        }
    }
}
