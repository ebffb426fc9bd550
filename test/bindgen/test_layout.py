"""Records against C's structs: their sizes, their offsets, and how they are passed."""

import random
import re
from dataclasses import dataclass, field

from bindgen.case import BindgenCase

SCALARS = ["char", "unsigned char", "short", "int", "long", "float", "double", "void *", "float",
           "double", "int", "_Bool"]
ODD_TYPES = ["long double", "__int128", "double _Complex", "float _Complex"]
BIT_TYPES = {"unsigned char": 8, "unsigned short": 16, "unsigned": 32, "unsigned long": 64}


@dataclass
class Struct:
    name: str
    text: str = ""
    fields: list[str] = field(default_factory=list)  # Those that have an offset.
    scalars: list[str] = field(default_factory=list)  # Those that a test can set together.


class Inventor:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.structs: list[Struct] = []
        self.count = 0

    def chance(self, odds: float) -> bool:
        return self.random.random() < odds

    def attribute(self, odds: float) -> str:
        choices = ["packed", "packed", "packed, aligned(2)", "aligned(4)", "aligned(8)",
                   "aligned(16)"]
        return f" __attribute__(({self.random.choice(choices)}))" if self.chance(odds) else ""

    def member(self, struct: Struct, depth: int, may_set: bool) -> str:
        self.count += 1
        name = f"f{self.count}"
        if depth < 2 and self.chance(0.12):
            return self.body(struct, depth + 1, may_set) + ";"
        if self.chance(0.15):
            kind, bits = self.random.choice(list(BIT_TYPES.items()))
            if self.chance(0.25):
                return f"{kind} : {self.random.randint(0, bits)};"
            struct.scalars += [name] * may_set
            return f"{kind} {name} : {self.random.randint(1, bits)};"
        struct.fields.append(name)
        length = f"[{self.random.randint(0, 3)}]" if self.chance(0.15) else ""
        if self.structs and self.chance(0.15):
            inner = self.random.choice(self.structs[:40])
            kind, scalars = inner.name, [f"{name}.{scalar}" for scalar in inner.scalars]
        else:
            kind, scalars = self.random.choice(ODD_TYPES if self.chance(0.05) else SCALARS), [name]
        if may_set and not length and kind != "void *":
            struct.scalars += scalars
        return f"{kind} {name}{length}{self.attribute(0.05)};"

    def body(self, struct: Struct, depth: int, may_set: bool) -> str:
        is_union = self.chance(0.25)
        members = [self.member(struct, depth, may_set and not (is_union and index > 0))
                   for index in range(self.random.randint(1, 4))]
        word = "union" if is_union else "struct"
        return f"{word}{self.attribute(0.25)} {{ {' '.join(members)} }}"

    def invent(self, count: int) -> list[Struct]:
        for number in range(count):
            struct = Struct(f"s{number}")
            struct.text = f"typedef {self.body(struct, 0, True)} {struct.name};\n"
            self.structs.append(struct)
        return self.structs


class Layout(BindgenCase):
    def compare(self, header: str, records: dict[str, tuple[str, list[str]]]) -> None:
        """`records` gives, for each record, its type in C and its fields."""
        self.bind(header)
        variables = "".join(f"VAR {name}: C.{name};\n" for name in records)
        in_modula, in_c = [], []
        for name, (c_type, fields) in records.items():
            in_modula.append(f'printf("{name} %d\\n", SIZE({name}));')
            in_c.append(f'printf("{name} %zu\\n", sizeof({c_type}));')
            for member in fields:
                in_modula.append(f'printf("{member} %ld\\n", ADR({name}.{member}) - ADR({name}));')
                in_c.append(f'printf("{member} %zu\\n", offsetof({c_type}, {member}));')
        self.write({"Show.def": "FOREIGN MODULE Show; PROCEDURE show; END Show.\n"})
        output = self.run_statements(
            "\n".join(in_modula) + 'printf("--"); Show.show', f"IMPORT Show;\n{variables}",
            "#include <stddef.h>\n#include <stdio.h>\nvoid show(void) {" + "\n".join(in_c) + "}")
        ours, theirs = output.split("--")
        self.assertGreater(theirs.count("\n"), len(records))
        self.assertEqual(ours, theirs)

    def test_random_structs(self) -> None:
        structs = Inventor(1).invent(300)
        self.compare("".join(struct.text for struct in structs),
                     {struct.name: (struct.name, struct.fields) for struct in structs})

    def test_system_structs(self) -> None:
        headers = ("dirent netinet/ip netinet/tcp pthread signal sys/epoll sys/inotify sys/stat"
                   " ucontext zlib")
        self.compare("".join(f"#include <{name}.h>\n" for name in headers.split()), {
            "struct_stat": ("struct stat", ["st_mode", "st_size", "st_mtim.tv_nsec"]),
            "struct_sigaction": ("struct sigaction", ["sa_mask", "sa_flags", "sa_restorer"]),
            "siginfo_t": ("siginfo_t", ["si_code", "_sifields._sigchld"]),
            "dirent": ("struct dirent", ["d_type", "d_name"]),
            "epoll_event": ("struct epoll_event", ["events", "data"]),
            "inotify_event": ("struct inotify_event", ["len", "name"]),
            "iphdr": ("struct iphdr", ["tos", "saddr"]),
            "tcphdr": ("struct tcphdr", ["th_seq", "th_win", "ack_seq", "window"]),
            "pthread_mutex_t": ("pthread_mutex_t", ["__data.__list"]),
            "ucontext_t": ("ucontext_t", ["uc_mcontext.fpregs", "uc_sigmask"]),
            "z_stream": ("z_stream", ["total_out", "zfree", "adler"]),
        })

    def test_random_structs_by_value(self) -> None:
        """C makes a value and checks it, so it must come out of C and go back in unharmed."""
        structs = Inventor(2).invent(300)
        header, code = "", ""
        for struct in structs:
            name = struct.name
            make = f"{name} make_{name}(void)"
            check = f"int check_{name}({name} s, int i, double d)"
            values = [(scalar, index % 50 * 2 + 1) for index, scalar in enumerate(struct.scalars)]
            header += f"{struct.text}{make};\n{check};\n"
            code += (f"{make} {{ {name} s = {{}}; {''.join(f's.{s} = {v};' for s, v in values)}"
                     f" return s; }}\n{check} {{ {name} t = make_{name}();"
                     " return i == 7 && d == 2.5"
                     f"{''.join(f' && s.{s} == t.{s}' for s, _ in values)}; }}\n")
        passed = re.findall(r"PROCEDURE check_(\w+)", self.bind(header))
        self.assertGreater(len(passed), len(structs) // 2)
        calls = "".join(f'printf("{name} %d\\n", C.check_{name}(C.make_{name}(), 7, 2.5));\n'
                        for name in passed)
        self.assertEqual(self.run_statements(calls, c_code=code),
                         "".join(f"{name} 1\n" for name in passed))

    def test_bit_fields_packed_fields_and_tails_can_be_read(self) -> None:
        text = self.bind("""
            struct flags { char tag; unsigned low : 3, : 2, on : 1; };
            struct __attribute__((packed)) wire { char kind; unsigned length; };
            struct list { char count; double items[]; };
            struct __attribute__((aligned(32))) wide { int n; };
            extern struct flags flags_; extern struct wire wire_; extern struct list list_;
            """)
        self.assertIn("bit fields: low 0..2, on 5", text)
        self.assertIn("C needs it at a multiple of 32 bytes", text)
        self.assertEqual(self.run_statements(
            'items := ADR(C.list_.items);\n'
            'printf("%d %d %.1f", C.flags_.bits, CAST(CARDINAL, C.wire_.length), items^[1])',
            "VAR items: POINTER TO ARRAY [0..1] OF REAL;",
            "struct flags flags_ = {0, 5, 1}; struct wire wire_ = {1, 70000};"
            "struct list list_ = {2, {1.5, 2.5}};"), "37 70000 2.5")
