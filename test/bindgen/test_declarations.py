"""What becomes of each kind of declaration and macro."""

import re

from bindgen.case import BindgenCase


def omissions(module: str) -> dict[str, str]:
    return dict(re.findall(r"^   (\S+): (.*)$", module.partition("(* Left out")[2], re.MULTILINE))


class Declarations(BindgenCase):
    def test_constants_have_the_values_that_c_gives_them(self) -> None:
        constants = {
            "%ld": ["-1", "(1 << 4 | 3)", "0x7FFFFFFFFFFFFFFF", "(-0x7FFFFFFFFFFFFFFF - 1)", "0755",
                    "~0u", "~0ul", "sizeof(struct pair)", "((unsigned char)300)", "TWICE(green)",
                    "'ab'", "L'x'", "fixed", "(int)2.9", "__builtin_offsetof(struct pair, b)"],
            "%a": ["1e300", "0.1f", "-0.0", "100.0", "5e-324", "(1.0 / 3)", "3.14159L",
                   "__builtin_inf()", "-__builtin_inff()", '__builtin_nan("")'],
            "%s": ['""', '"plain"', r'"say \"it' "'" r's\" *) (*\n"', '"joined" " up"',
                   r'"\t\x7f\\n"', '"größe"', r'"\n"', "name"],
            "%c": ["'a'", r"'\n'", r"'\''", "'\"'"],
            "%p": ["((void *)0)", "((char *)-1)", "((void (*)(int))1)", "((struct pair *)16)"],
        }
        header = ("struct pair { int a; double b; }; enum colour { red, green = 5 };\n"
                  'static const int fixed = 12; static const char text[] = "static";\n'
                  '#define TWICE(x) (2 * (x))\n#define name "macro"\nvoid show(void);\n')
        in_modula, in_c = ['printf("%s|", C.text);'], ['printf("%s|", text);']
        for form, values in constants.items():
            for value in values:
                name = f"M{len(in_c)}"
                header += f"#define {name} {value}\n"
                cast = {"%ld": "(long)", "%a": "(double)"}.get(form, "")
                ours = f"C.{name}"
                if form == "%ld":
                    ours = f"VAL({'LONGCARD' if value == '~0ul' else 'LONGINT'}, {ours})"
                if form == "%s":  # A string that goes straight to printf has its escapes read.
                    in_modula.append(f'room := C.{name}; printf("%s|", room);')
                else:
                    in_modula.append(f'printf("{form}|", {ours});')
                in_c.append(f'printf("{form}|", {cast}{name});')
        self.bind(header)
        ours, theirs = self.run_statements(
            "\n".join(in_modula) + 'printf("=="); C.show', "VAR room: ARRAY [0..63] OF CHAR;",
            "#include <stdio.h>\nvoid show(void) {" + "\n".join(in_c) + "}").split("==")
        self.assertEqual(theirs.count("|"), len(in_c))
        self.assertEqual(ours, theirs)

    def test_a_macro_that_is_no_constant_harms_no_other(self) -> None:
        bodies = ["(", ")", "{", "}", ";", "1, 2", "1 2", "1 +", "int", "extern", "undeclared",
                  "variable", "call()", "OPEN(", "do { } while (0)", "{1, 2}", "__LINE__",
                  "__FILE__", "[", "&variable", "struct s {", '_Pragma("pack(1)") 1', "_Pragma",
                  "1 / 0", "(" * 300 + "1" + ")" * 300, "#", "@", "__attribute__((unused))",
                  "__has_include(", 'L"wide"', "((__int128)1 << 64)", "1e4000L"]
        text = self.bind("extern int variable; int call(void);\n#define OPEN(x) x\n" + "".join(
            f"#define BAD{i} {body}\n#define GOOD{i} {i}\n" for i, body in enumerate(bodies)),
            "--", "-Werror", "-Wfatal-errors")
        self.assertEqual(set(omissions(text)), {"OPEN", *(f"BAD{i}" for i in range(len(bodies)))})
        for i in range(len(bodies)):
            self.assertIn(f" GOOD{i} = {i};", text)

    def test_enumerations(self) -> None:
        self.bind("""
            typedef enum { below = -1, above = 1000 } sign;
            enum __attribute__((packed)) small { tiny = 200 };
            enum large { huge = 1ul << 40 };
            struct holder { enum { inner = 3 } kind; };
            enum { itself = 4,
            #define itself itself
                   last
            #define last 50
            };
            sign flip(sign);
            """)
        self.assertEqual(self.run_statements(
            'printf("%d %d %d %d %ld %d %d %d", C.flip(C.above), SIZE(C.sign), SIZE(C.small),'
            " SIZE(C.large), C.huge, C.inner, C.itself, C.last)",
            c_code="sign flip(sign s) { return s == above ? below : above; }"),
            f"-1 4 1 8 {1 << 40} 3 4 50")

    def test_names_that_modula_has_a_use_for(self) -> None:
        long_name = "n" * 2000
        text = self.bind(f"""
            typedef short INTEGER; typedef long ADDRESS; typedef int BOOLEAN, WORD, C;
            typedef struct RECORD {{ int END, END_, TYPE, padding, größe, REAL; }} POINTER;
            enum {{ IN = 1, IN_ = 2, TRUE = 3, NIL = 4, PAR = 5, _under = 6, {long_name} = 7 }};
            #define MAX 8
            struct both {{ int n; }};
            int both(struct both *BY, INTEGER VAR, int INOUT, int _VAR, int, int _1, void *__);
            typedef struct {{ int n; }} thing; typedef char thing_ptr; void use(thing *);
            int MOD(void); extern int CHAR; int größe(void);
            """)
        self.assertEqual(set(omissions(text)), {"MOD", "CHAR", "größe"})
        self.assertEqual(self.run_statements(
            "r.END_ := 1; r.END_2 := 2; b.n := 40; p := ADR(t);\n"
            'printf("%d %d %d %d %d %d ", C.IN_, C.IN_2, C.TRUE, C.NIL_, C.PAR + C._under, C.MAX);'
            'printf("%ld %d %d", ADR(r.END_) - ADR(r.END_2), SIZE(C.INTEGER_),'
            " C.both(ADR(b), 2, 0, 0, 0, 0, NIL))",
            "VAR r: C.POINTER_; b: C.struct_both; t: C.thing; p: C.thing_ptr_;",
            "int both(struct both *b, INTEGER n, int c, int d, int e, int f, void *g)"
            " { return b->n + n; }"), "2 1 3 4 11 8 4 2 42")

    def test_callbacks_and_recursive_types(self) -> None:
        self.bind("""
            struct node;
            typedef int visitor(struct node *, void *);
            typedef struct node { struct node *next; int (*weigh)(struct node); int n; } node;
            typedef int (*chooser)(visitor *, int (*)(int));
            int walk(node *first, visitor *visit);
            int (*doubler(void))(int);
            extern void (*hook)(const char *, ...);
            visitor count;
            """)
        self.assertEqual(self.run_statements(
            "a.next := ADR(b); a.n := 3; b.n := 4; a.weigh := Weigh; b.weigh := Weigh;\n"
            'twice := C.doubler();\nprintf("%d %d %d", C.walk(ADR(a), Visit),'
            " C.walk(ADR(a), C.count), twice(21))",
            "VAR a, b: C.node; twice: C.doubler_result;\n"
            "PROCEDURE Weigh(n: C.node): INTEGER; BEGIN RETURN 10 * n.n END Weigh;\n"
            "PROCEDURE Visit(n: C.node_ptr; with: ADDRESS): INTEGER;\n"
            "BEGIN RETURN n^.weigh(n^) END Visit;",
            "int walk(node *n, visitor *v) { return n ? v(n, 0) + walk(n->next, v) : 0; }\n"
            "int count(node *n, void *with) { return 1; }\n"
            "static int twice(int n) { return 2 * n; }\n"
            "int (*doubler(void))(int) { return twice; }"),
            "70 2 42")

    def test_symbols_variables_and_old_declarations(self) -> None:
        self.bind("""
            int labelled(int) __asm__("labelled_v2");
            int real_name(void);
            #define nickname real_name
            int old();
            typedef union { int *number; char *text; } either __attribute__((transparent_union));
            int first(either);
            extern int counter, table[2][3];
            extern const char greeting[];
            unsigned long strlen(const char *);
            """)
        self.assertEqual(self.run_statements(
            'INC(C.counter); printf("%d %d %d %d %d %ld", C.labelled(1), C.nickname(), C.old(4),'
            " C.first(ADR(C.counter)), C.table[1, 2], C.strlen(ADR(C.greeting)))",
            c_code="int labelled(int n) { return n + 1; } int real_name(void) { return 3; }"
                   "int old(int n) { return n; } int first(either e) { return *e.number; }"
                   'int counter = 4, table[2][3] = {{0}, {0, 0, 6}};'
                   'const char greeting[] = "hello";'),
            "2 3 4 5 6 5")

    def test_what_is_left_out_has_its_reason(self) -> None:
        reasons = omissions(self.bind("""
            static inline int quick(void) { return 1; }
            long double precise(long double);
            __int128 wide(void);
            typedef float four __attribute__((vector_size(16)));
            struct hidden; struct hidden reveal(void);
            struct __attribute__((packed)) tight { char c; int n; }; void squeeze(struct tight);
            __attribute__((ms_abi)) void windows(int);
            __attribute__((returns_twice)) int again(void);
            extern _Thread_local int mine;
            extern int renamed __asm__("other");
            int dotted(void) __asm__("a.b*)");
            int one(int) __asm__("shared"); int two(double) __asm__("shared");
            typedef void nothing; void take(nothing *, four *, long double *);
            #define SQUARE(x) ((x) * (x))
            """))
        wanted = {"quick": "static", "precise": "long double", "wide": "__int128", "four": "vector",
                  "reveal": "fields of hidden", "squeeze": "tight by value", "windows": "ms_abi",
                  "again": "returns twice", "mine": "thread-local", "renamed": "other",
                  "dotted": "a.b", "two": "another heading", "nothing": "void",
                  "SQUARE": "parameters"}
        self.assertEqual(set(reasons), set(wanted))
        for name, words in wanted.items():
            self.assertIn(words, reasons[name])

    def test_types_keep_mistakes_out(self) -> None:
        self.bind("""
            typedef struct a a; typedef struct b b;
            a *make(void); void use(b *); void fill(char *);
            __attribute__((warn_unused_result)) int must(void);
            """)
        self.write({"Main.mod": "MODULE Main; IMPORT C; BEGIN\nC.use(C.make());\n"
                                'C.fill("constant");\nC.must();\nC.use(NIL); C.make()\nEND Main.'})
        errors = self.assert_fails(1, "error", "-fsyntax-only", "Main.mod")
        self.assertEqual(re.findall(r"Main.mod:(\d+):\d+: error", errors), ["2", "3", "4"])

    def test_a_long_chain_of_pointers(self) -> None:
        count = 20_000
        self.write({"chain.h": "".join(f"struct s{i} {{ struct s{i + 1} *next; }};\n"
                                       for i in range(count))})
        self.assertIn(f"s{count}_ptr;", self.bind('#include "chain.h"\n'))
