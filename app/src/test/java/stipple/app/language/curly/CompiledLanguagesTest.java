package stipple.app.language.curly;

import static stipple.app.language.ModeSamples.assertHighlights;
import static stipple.app.language.ModeSamples.assertIndents;
import static stipple.app.language.curly.CurlySamples.assertDefinitions;
import static stipple.app.language.curly.CurlySamples.assertLiterals;
import static stipple.app.language.curly.CurlySamples.assertUntouched;

import org.junit.jupiter.api.Test;

class CompiledLanguagesTest {
    @Test
    void indentsGo() {
        assertIndents("go-mode", """
                func f(a []int) {
                outer:
                        for _, b := range a {
                                switch a[0] {
                                case 1, 2:
                                        c := T{
                                                Key: b,
                                                Other: 1,
                                        }
                                        <-done
                                default:
                                        *p = b +
                                                1
                                }
                        }
                }
                """);
    }

    @Test
    void readsGo() {
        assertLiterals("go-mode", "a := «`b\\`» + «'\"'» + c");
    }

    @Test
    void leavesGosCodeInComments() {
        assertUntouched("go-mode", "// #include <a.h>\n// int b(int c, int d);\nimport \"C\"\n");
        assertUntouched("go-mode", "/*\nint b(int c, int d);\n*/\nimport \"C\"\n");
        assertUntouched("go-mode", "func Example() {\n	// Output:\n	// a b c d e f g h\n}\n");
        assertUntouched("go-mode", "// +build a b c d e f\n");
    }

    @Test
    void findsGosDefinitions() {
        assertDefinitions(
                "go-mode",
                "func (a *A) B() interface{} {\n	return 1\n}\ntype C int\n",
                "B C",
                "func (a *A) B() interface{} {\n	return 1\n}\n");
    }

    @Test
    void indentsRust() {
        assertIndents("rust-mode", """
                #[derive(Debug)]
                struct A<'a> {
                    b: &'a str,
                    c: u8,
                }
                fn f<T>(t: T) -> [u8; 1]
                where
                    T: Copy,
                    U: Copy,
                {
                    let d = t
                        .e()?
                        .g();
                    match d {
                        1 => {
                            h()
                        }
                        _ => '{',
                    }
                }
                """);
    }

    @Test
    void readsRust() {
        assertLiterals("rust-mode", "fn f<'a>(b: &'a u8) { «'\"'»; «'\\''»; «r#\"c\"\\\"#»; «/* d /* e */ f */» g }");
    }

    @Test
    void highlightsRust() {
        assertHighlights(
                "rust-mode", "«keyword:fn» «function:f»(a: &«variable:'b» «type:Cell») { «preprocessor:g!»() }");
    }

    @Test
    void findsRustsDefinitions() {
        assertDefinitions(
                "rust-mode",
                "pub(crate) fn a<T>()\nwhere\n    T: B,\n{\n}\nstruct C;\nimpl<T> C {}\nmod d;\n",
                "C C a d",
                "pub(crate) fn a<T>()\nwhere\n    T: B,\n{\n}\n");
    }

    @Test
    void indentsKotlin() {
        assertIndents("kotlin-mode", """
                import a.*
                class B {
                    var c: Int?
                        get() = 1
                    @Test
                    fun d() = e.map { f ->
                        g(f)
                            ?.h()
                        when (f) {
                            1 -> i
                            else -> j
                        }
                    }
                }
                """);
    }

    @Test
    void readsKotlin() {
        assertLiterals("kotlin-mode", "a(«\"\"\"b\\\"\"\"\"», «\"c ${d(\"}\")}\"», `it's`)");
    }

    @Test
    void findsKotlinsDefinitions() {
        assertDefinitions(
                "kotlin-mode",
                "fun <T> List<T>.a() =\n    b\ndata class C(val d: Int)\n",
                "C a",
                "fun <T> List<T>.a() =\n    b\n");
    }

    @Test
    void indentsCsharp() {
        assertIndents("csharp-mode", """
                namespace A
                {
                    class B : C,
                        D
                    {
                        [Test]
                        public int E { get; set; }
                        void F()
                        {
                            var g = new G
                            {
                                H = 1,
                                I = 2,
                            };
                            switch (g)
                            {
                                case 1:
                                    break;
                            }
                        }
                    }
                }
                """);
    }

    @Test
    void readsCsharp() {
        assertLiterals(
                "csharp-mode",
                "#region It's\na(«@\"b\\\"\"c\\\"», «$\"{{d {e(\"}\")}\"», «$@\"\\{f}\\\"», «\"\"\"g\"h\"\"\"», i)");
    }

    @Test
    void findsCsharpsDefinitions() {
        assertDefinitions(
                "csharp-mode",
                "class A\n{\n}\nclass B\n{\n    public static List<int> C<T>(int d) => E(d);\n}\n",
                "A B C",
                "class A\n{\n}\n");
    }
}
