package stipple.app.language;

import static stipple.app.language.ModeSamples.*;
import static stipple.core.testkit.TestEditor.assertEval;

import java.util.List;
import org.junit.jupiter.api.Test;

class HighlightingTest {
    @Test
    void lisp() {
        assertHighlights(
                "emacs-lisp-mode",
                "(«keyword:defvar» «variable:x» «string:\"v\"» «doc:\"d\"») («keyword:let» ((when 1)) («warning:error» ?\\\"))");
    }

    @Test
    void java() {
        assertHighlights(
                "java-mode",
                "«doc:/** d */» «preprocessor:@Test» «type:void» «function:f»(«type:String» «variable:s») { «keyword:return» «string:'\"'» + «string:\"\"\"\n \"a\" \\\"\"\"\n\"\"\"»; }");
    }

    @Test
    void c() {
        assertHighlights(
                "c-mode",
                "«preprocessor:#include» «string:<a.h>»\n«type:int» «function:main»(«type:size_t» «variable:n») «comment-delimiter:/* »«comment:c »«comment-delimiter:*/»");
    }

    @Test
    void python() {
        assertHighlights(
                "python-mode",
                "«keyword:def» «function:f»():\n    «doc:'''it's'''»\n    «variable:x» = «builtin:len»(«string:\"#\"»).len");
    }

    @Test
    void shell() {
        assertHighlights(
                "sh-mode",
                "«builtin:echo» ${#«variable:x»} «string:'\\'» «string:\"$(a \"it's\")\"» done <<E«string:\ndon't\nE»\n«keyword:fi»");
    }

    @Test
    void data() {
        assertHighlights("json-mode", "{«variable:\"a\"»: [«string:\"b\"», «constant:-1.5», «keyword:null»]}");
        assertHighlights("yaml-mode", "- «variable:a»: it's x#y\n  «variable:b»: «string:\"# c\"»");
        assertHighlights(
                "xml-mode",
                "<«function:a» «variable:b»=«string:\">\"»>it's «constant:&lt;»«string:<![CDATA[<b>]]>»</«function:a»>");
    }

    @Test
    void proseAndPatches() {
        assertHighlights("markdown-mode", "«markdown-header:# A»\n«markdown-code:````\n```\n# b\n````»\n«bold:**c**»");
        assertHighlights("makefile-mode", "«function:all»: b\n\t$(«variable:CC») «constant:$@»");
        assertHighlights(
                "diff-mode",
                "«diff-file-header:--- a»\n«diff-hunk-header:@@ -1 +1 @@»\n«diff-indicator-removed:-»«diff-removed:\"»\n«diff-indicator-added:+»«diff-added:b»\n«diff-context: c»");
    }

    @Test
    void modesAreChosenByNameInterpreterAndFirstLine() {
        for (String choice : List.of(
                "A.java||java-mode",
                "a.h||c-mode",
                "a.cpp||c++-mode",
                "a.py||python-mode",
                "a.yml||yaml-mode",
                "pom.xml||nxml-mode",
                "GNUmakefile||makefile-mode",
                "a.patch||diff-mode",
                "README.md||markdown-mode",
                ".bashrc||sh-mode",
                "a.json||json-mode",
                "a|#!/usr/bin/env python3|python-mode",
                "a|#!/bin/bash -e|sh-mode",
                "a.txt|# -*- shell-script -*-|sh-mode",
                "a|-*- mode: Outline -*-|outline-mode")) {
            List<String> parts = List.of(choice.split("\\|", -1));
            assertEval(
                    "(insert \"%s\") (let ((buffer-file-name \"/x/%s\")) (set-auto-mode)) major-mode"
                            .formatted(parts.get(1), parts.get(0)),
                    parts.get(2));
        }
    }
}
