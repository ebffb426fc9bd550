// The flags of mpc. docs/mpc.md describes them.

include "llvm/Option/OptParser.td"

class Heading<string text> : OptionGroup<text>, HelpText<text>;

def ActionGroup : Heading<"What to make">;
let Group = ActionGroup in {
  def CompileOnly : Flag<["-"], "c">, HelpText<"Compile each named module to an object file">;
  def BuildLibrary : Flag<["--"], "library">,
    HelpText<"Build the named modules, with their imports, into a .o, .a or .so file for C++">;
  def Header : Separate<["--"], "header">, MetaVarName<"<file>">,
    HelpText<"Write the C++ header of the named modules to <file>">;
  def EmitAssembly : Flag<["-"], "S">, HelpText<"Write assembly">;
  def EmitLlvm : Flag<["-"], "emit-llvm">, HelpText<"Write LLVM IR, as text">;
  def SyntaxOnly : Flag<["-"], "fsyntax-only">, HelpText<"Check the source and write nothing">;
  def Output : JoinedOrSeparate<["-"], "o">, MetaVarName<"<file>">,
    HelpText<"Write the output to <file>; - is standard output">;
  def Depfile : Separate<["--"], "depfile">, MetaVarName<"<file>">,
    HelpText<"Write the files that the output depends on to <file>, for Make or Ninja">;
}
def : Joined<["--"], "header=">, Alias<Header>;
def : Joined<["--"], "depfile=">, Alias<Depfile>;

def SourceGroup : Heading<"Source and messages">;
let Group = SourceGroup in {
  def ImportFolder : JoinedOrSeparate<["-"], "I">, MetaVarName<"<folder>">,
    HelpText<"Look for imported modules in <folder> too">;
  def Dialect : Joined<["--", "-"], "std=">, MetaVarName<"<dialect>">,
    HelpText<"pim3 (the default), pim4, iso, mocka or adw">;
  def NoPriorities : Flag<["--"], "np">,
    HelpText<"Give all ordinary processes of a Path Pascal program the same priority">;
  def NoWarnings : Flag<["-"], "w">, HelpText<"Show no warnings">;
  def WarningsAsErrors : Flag<["-"], "Werror">, HelpText<"Treat warnings as errors">;
  def RemarksOnMpi : Flag<["-"], "Rmpi">,
    HelpText<"Tell which ATs can move to another rank with --mpi, and why not">;
  def ErrorLimit : Joined<["-"], "ferror-limit=">, MetaVarName<"<n>">,
    HelpText<"Stop after <n> errors; 0 is no limit">;
  def Colour : Joined<["--"], "color=">, MetaVarName<"<when>">,
    HelpText<"Colour messages: auto (the default), always or never">;
}
def : Flag<["-"], "fcolor-diagnostics">, Alias<Colour>, AliasArgs<["always"]>;
def : Flag<["-"], "fno-color-diagnostics">, Alias<Colour>, AliasArgs<["never"]>;

def CodeGroup : Heading<"Code">;
let Group = CodeGroup in {
  def Optimization : Joined<["-"], "O">, MetaVarName<"<level>">,
    HelpText<"Optimise at level 0, 1, 2 (the default) or 3">;
  def DebugInfo : Flag<["-"], "g">,
    HelpText<"Add information for a debugger; implies -O0 unless -O is given">;
  def Sanitize : Joined<["--"], "sanitize=">, MetaVarName<"<kind>">,
    HelpText<"thread: report data races between processes; address: use after DISPOSE">;
  def Cpu : Joined<["-"], "march=">, MetaVarName<"<cpu>">,
    HelpText<"Use the instructions of <cpu>: x86-64 by default, native for 'run'">;
  def Mpi : Flag<["--"], "mpi">, HelpText<"Make a program that mpirun can run across ranks">;
  def NoChecks : Flag<["--"], "no-checks">, HelpText<"Leave out the run-time checks">;
  def NoOverflowChecks : Flag<["--"], "no-overflow-checks">,
    HelpText<"Let whole numbers wrap round">;
  def Simulate : Flag<["--"], "simulate">,
    HelpText<"Run in virtual time, on the network of MP_NET and MP_LINK">;
  def CheckStackBounds : Flag<["--"], "check-stack-bounds">,
    HelpText<"Verify the computed stack sizes of processes as the program runs">;
}

def LinkGroup : Heading<"Linking">;
let Group = LinkGroup in {
  def LibraryFolder : JoinedOrSeparate<["-"], "L">, MetaVarName<"<folder>">,
    HelpText<"Look for libraries in <folder> too">;
  def Library : JoinedOrSeparate<["-"], "l">, MetaVarName<"<name>">,
    HelpText<"Link with lib<name>.so or lib<name>.a">;
  def LinkerFlags : CommaJoined<["-"], "Wl,">, MetaVarName<"<flags>">,
    HelpText<"Give the linker these flags, such as -Wl,-rpath,<folder>">;
}
def Pthread : Flag<["-"], "pthread">; // Threads are part of the C library.

// These take their value after = or as the next argument.
multiclass Valued<string name, string meta, string help> {
  def NAME : Joined<["--"], name#"=">, MetaVarName<meta>, HelpText<help>;
  def : Separate<["--"], name>, Alias<!cast<Option>(NAME)>;
}

def TrialGroup : Heading<"For 'explore' and 'bench'">;
let Group = TrialGroup in {
  defm TimeLimit : Valued<"timeout", "<seconds>", "Fail a run that takes longer">;
  def ExploreGroup : Heading<"For 'explore'">;
  def BenchGroup : Heading<"For 'bench'">;
}
let Group = ExploreGroup in {
  defm Seeds : Valued<"seeds", "<n>", "Try <n> seeds; by default 1000, for at most 10 seconds">;
  defm FirstSeed : Valued<"first-seed", "<n>", "Start from seed <n>">;
}
let Group = BenchGroup in {
  defm Workers : Valued<"workers", "<n>", "Time 1 to <n> workers; by default one for each core">;
  defm Runs : Valued<"runs", "<n>", "Time <n> runs of each; by default 5">;
  defm WarmUps : Valued<"warmup", "<n>", "Make <n> untimed runs first; by default 1">;
  def Net : Flag<["--"], "net">, HelpText<"Simulate too, on a torus of 1 to 64 processors">;
  def NetOf : Joined<["--"], "net=">, MetaVarName<"<networks>">,
    HelpText<"The same for a shape, up to one network, or for a list">;
  def AnyOutput : Flag<["--"], "any-output">, HelpText<"Let the output differ between runs">;
  def Json : Flag<["--"], "json">, HelpText<"Print JSON, not a table">;
  def JsonTo : Joined<["--"], "json=">, MetaVarName<"<file>">, HelpText<"Write JSON to <file>">;
  def Html : Flag<["--"], "html">, HelpText<"Write a page with pictures, named after the program">;
  def HtmlTo : Joined<["--"], "html=">, MetaVarName<"<file>">, HelpText<"Write that page to <file>">;
}

def CompilerGroup : Heading<"The compiler itself">;
let Group = CompilerGroup in {
  def NoCache : Flag<["--"], "no-cache">, HelpText<"Neither read nor write the cache">;
  def TimeTrace : Joined<["-"], "ftime-trace=">, MetaVarName<"<file>">,
    HelpText<"Write where the build's time went, as JSON for Perfetto">;
  def Help : Flag<["--"], "help">, HelpText<"Show this text">;
  def Version : Flag<["--"], "version">, HelpText<"Show the version">;
}
def : Flag<["-"], "h">, Alias<Help>;
