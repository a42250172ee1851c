package stipple.app.language.ada;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;
import stipple.core.testkit.TestEditor;

class AdaEditingTest extends FileFixture {
    private TestEditor ada(String marked) {
        editor.text(marked);
        run("(ada-mode)");
        return editor;
    }

    private void keys(String before, String keys, String after) {
        assertEquals(after, ada(before).keys(keys).marked());
    }

    @Test
    void casesWordsAsTheyAreEnded() {
        keys("|", "IF SPC my_vAR'first=16#ff# SPC THEN RET", "if My_VAR'First=16#ff# then\n   |");
        keys("|", "c:='a'&\"it SPC IS\"; SPC -- SPC IF SPC so SPC", "C:='a'&\"it IS\"; -- IF so |");
        run(
                "(setq ada-case-keyword 'upcase-word ada-case-identifier 'ada-capitalize-word ada-case-attribute (lambda (n) (downcase-word n)))");
        keys("|for my_vAR in x'RANGE", "C-c C-b", "|FOR My_Var IN X'range");
        run("(setq ada-auto-case nil)");
        keys("|", "if SPC x SPC", "if x |");
    }

    @Test
    void readsAndExtendsExceptionFiles() throws IOException {
        write("first", "\uFEFFDod the customer\r\n");
        write("second", "*IO\nDOD\nGNAT a compiler\n");
        run("(setq ada-case-exception-file '(\"~/first\" \"~/second\"))");
        keys("|dod gnat text_io iota", "C-c C-b", "|Dod GNAT Text_IO Iota");
        keys("Do|D", "C-c C-y", "Do|D");
        keys("an_XM|L_file", "C-c C-M-y", "an_XM|L_file");
        assertEquals("\uFEFFDoD the customer\r\n*XML\r\n", read("first"));
        keys("|dod to_xml", "C-c C-b", "|DoD To_XML");
    }

    @Test
    void alignsParametersAndKeepsTheirComments() {
        ada(
                "procedure P (A,B:in Integer:=1; -- why\n Lon|ger : out T; F : in out String := \";)\"; G : access procedure (X : T; Y : T));");
        editor.keys("C-c C-f");
        String expected = """
                procedure P (A, B   : in     Integer                         := 1;  -- why
                             Longer :    out T;
                             F      : in out String                          := ";)";
                             G      :        access procedure (X : T; Y : T));""";
        assertEquals(expected, editor.buffer().rope().toString());
        assertEquals(expected, editor.keys("C-c C-f").buffer().rope().toString());
        ada("procedure P (A : T) is\nbegin\n   Q (|A);\nend P;");
        assertTrue(eval("(ada-format-paramlist)").contains("user-error"));
    }

    @Test
    void movesOverUnitsAndBlocks() {
        String text =
                "1package body P is\n-- procedure No\n2procedure A is\n3begin\n4if X then\n5Y;\n6end if;\n7end A;\n8function B return T;\nend P;";
        for (List<String> move : List.of(
                List.of("1", "C-M-e", "2"),
                List.of("2", "C-M-e", "8"),
                List.of("5", "C-M-a", "2"),
                List.of("5", "C-c C-e", "6"),
                List.of("6", "C-c C-e", "7"),
                List.of("2", "C-c C-e", "7"),
                List.of("6", "C-c C-a", "4"),
                List.of("7", "C-c C-a", "3"),
                List.of("8", "M-x ada-previous-package RET", "1")))
            keys(
                    text.replace(move.get(0), "|").replaceAll("\\d", ""),
                    move.get(1),
                    text.replace(move.get(2), "|").replaceAll("\\d", ""));
        run("(setq ada-move-to-declaration t)");
        keys("procedure A is\nbegin\n|end A;", "C-c C-a", "|procedure A is\nbegin\nend A;");
    }

    @Test
    void indexesDeclarations() {
        ada("|package body P is\ntype T is range 1 .. 2;\nprocedure A;\nprocedure A is begin null; end;\nend P;");
        check(
                "(mapcar (lambda (e) (if (consp (cdr e)) (cons (car e) (mapcar #'car (cdr e))) (car e))) (ada-imenu-index))",
                "(\"A\" (\"Packages\" \"P\") (\"Specs\" \"A\") (\"Types\" \"T\"))");
    }

    @Test
    void fillsInTemplates() {
        keys("|", "C-c t i x<1 RET", "if X<1 then\n   |\nend if;");
        keys("|", "C-c t f outer RET i RET 1..2 RET", "Outer :\nfor I in 1..2 loop\n   |\nend loop Outer;");
        keys(
                "|",
                "C-c t c x RET a RET others RET RET",
                "case X is\n   when A =>\n      |\n   when others =>\n\nend case;");
        keys("|", "C-c t x RET done RET", "exit when Done;|");
        keys("|", "C-c p function RET f RET RET t RET", "function F return T is\nbegin\n   |\nend F;");
        run("(transient-mark-mode 1)");
        keys("|A;\nB;\n", "C-SPC M-> C-c t l RET", "loop\n   |A;\n   B;\nend loop;\n");
    }

    @Test
    void handlesComments() {
        keys("|A;\nB;\n", "C-x h C-c ;", "|--  A;\n--  B;\n");
        keys("|--  A;\n--  B;\n", "C-x h C-c :", "|A;\nB;\n");
        keys("   --  one|", "M-j", "   --  one\n   --  |");
        keys("X;|", "M-;", "X;" + " ".repeat(30) + "--  |");
        keys("|   --  one\n   --  two\n   X;", "M-q", "|   --  one two\n   X;");
    }

    @Test
    void highlightsByRole() {
        ada("|procedure Go (C : in Char := '\"') is -- note\nS := \"open\nX'Access; begin");
        check(
                "(font-lock-ensure) (mapcar (lambda (s) (goto-char 1) (search-forward s) (get-text-property (1- (point)) 'face))"
                        + " '(\"procedure\" \"Go\" \"Char\" \"'\\\"\" \" is\" \"note\" \"open\" \"Access\" \"begin\"))",
                "("
                        + String.join(
                                " ",
                                Stream.of(
                                                "keyword",
                                                "function-name",
                                                "type",
                                                "string",
                                                "keyword",
                                                "comment",
                                                "string",
                                                "builtin",
                                                "keyword")
                                        .map(face -> "font-lock-" + face + "-face")
                                        .toList())
                        + ")");
    }

    @Test
    void switchesToTheSameOverloadInTheOtherFile() throws IOException {
        write("p_s.ada", "package P is\nprocedure A;\nprocedure A (X : T);\nend P;\n");
        write(
                "p_b.ada",
                "package body P is\nprocedure A (X : in T) is\nbegin\nnull;\nend;\nprocedure A is null;\nend P;\n");
        run("(ada-add-extensions \"_s.ada\" \"_b.ada\") (find-file \"p_b.ada\") (search-forward \"null\")");
        check("(ff-find-other-file) (list (buffer-name) (line-number-at-pos))", "(\"p_s.ada\" 3)");
        check("(forward-line -1) (ff-find-other-file) (list (buffer-name) (line-number-at-pos))", "(\"p_b.ada\" 6)");
    }

    @Test
    void writesAMissingBody() throws IOException {
        write(
                "p.ads",
                "package P is\nprocedure A (X : T) with Inline;\nprocedure B is null;\nprocedure C with Import;\nend P;\n");
        run("(find-file \"p.ads\") (ff-find-other-file)");
        assertEquals(
                "package body P is\n\n   procedure A (X : T) is\n   begin\n      null;\n   end A;\n\nend P;\n",
                editor.buffer().rope().toString());
        assertFalse(exists("p.adb"));
    }
}
