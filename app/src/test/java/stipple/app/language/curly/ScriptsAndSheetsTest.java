package stipple.app.language.curly;

import static stipple.app.language.ModeSamples.assertHighlights;
import static stipple.app.language.ModeSamples.assertIndents;
import static stipple.app.language.curly.CurlySamples.assertDefinitions;
import static stipple.app.language.curly.CurlySamples.assertLiterals;
import static stipple.app.language.curly.CurlySamples.assertUntouched;

import org.junit.jupiter.api.Test;

class ScriptsAndSheetsTest {
    @Test
    void indentsCss() {
        assertIndents("css-mode", """
                @media print {
                    a:hover,
                    .b[c] {
                        transition: d 1s,
                            e 2s;
                        color: red
                    }
                    * {
                        top: 0;
                    }
                }
                """);
    }

    @Test
    void readsCss() {
        assertLiterals("css-mode", "a { b: url«(//c/*'d)»; e: «\"}\"» } «/* f */»");
    }

    @Test
    void readsLineCommentsInScss() {
        assertLiterals("scss-mode", "a { b: url«(//c)» } «// d»\n");
    }

    @Test
    void highlightsCss() {
        assertHighlights("css-mode", "«function:a:hover» { «keyword:color»: «constant:#fff» «builtin:!important»; }");
    }

    @Test
    void findsRules() {
        assertDefinitions("css-mode", "a,\nb {\n  c: d;\n}\ne {}\n", "b e", "a,\nb {\n  c: d;\n}\n");
    }

    @Test
    void indentsPhp() {
        assertIndents("php-mode", """
                <?php
                class A
                {
                    #[B]
                    public function c($d)
                    {
                        if ($d):
                            $d
                                ->e();
                        else:
                            f();
                        endif;
                        switch ($d) {
                            case 1:
                                return [
                                    '?>' => 1,
                                ];
                        }
                    }
                }
                """);
    }

    @Test
    void readsPhp() {
        assertLiterals("php-mode", "<p>it's <?php a(«\"{$b[\"c\"]}\"», «<<<D\n'\n  D»); ?> it's <?= «'e'» ?>");
    }

    @Test
    void leavesThePageAroundPhp() {
        assertUntouched(
                "php-mode",
                "<pre>\n   a b c d e f g h\n      <?php if ($i): // j k l m n ?>\n  // o p q r s t u\n <?php endif ?>\n");
    }

    @Test
    void findsPhpsDefinitions() {
        assertDefinitions(
                "php-mode", "<?php\nfunction a()\n{\n}\nfinal class B {}\n", "B a", "<?php\nfunction a()\n{\n}\n");
    }

    @Test
    void indentsTerraform() {
        assertIndents("terraform-mode", """
                resource "a" "b" {
                  c = merge(d, {
                    e = "${f("}")}"
                  })
                  g = [
                    1,
                  ]
                }
                """);
    }

    @Test
    void leavesTerraformsHereDocuments() {
        assertUntouched("terraform-mode", "a {\n  b = <<-C\n       # d e f g h i j {\n   C\n  k = \"$${\"\n}\n");
    }

    @Test
    void findsTerraformsBlocks() {
        assertDefinitions("terraform-mode", "variable a {\n}\noutput b {}\n", "a b", "variable a {\n}\n");
    }

    @Test
    void indentsAwk() {
        assertIndents("awk-mode", """
                NR == 1
                /{/ {
                    if ($1)
                        print $1 / 2, \\
                            $2
                    else
                        next
                }
                """);
    }

    @Test
    void readsAwk() {
        assertLiterals("awk-mode", "a\n«/#\"/» { print b / c, «\"#\"» } «# d»\n");
    }

    @Test
    void findsAwksFunctions() {
        assertDefinitions("awk-mode", "function a(b)\n{\n}\nEND { a() }\n", "a", "function a(b)\n{\n}\n");
    }
}
