;;; xml-tests.el --- Tests of xml  -*- lexical-binding: t -*-

(require 'xml)

(ert-deftest xml-parses-and-prints ()
  (insert "<a b='1'>x&amp;<c/></a>")
  (should (equal (xml-parse-region (point-min) (point-max)) '((a ((b . "1")) "x&" (c nil)))))
  (should (equal (xml-get-attribute '(a ((b . "1"))) 'c) ""))
  (should (equal (xml-escape-string "<a & \"b\">") "&lt;a &amp; &quot;b&quot;&gt;"))
  (should (equal (with-temp-buffer (xml-print '((a ((b . "1")) "x"))) (buffer-string)) "<a b=\"1\">x</a>")))
