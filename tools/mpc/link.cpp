// lld reads and writes only files that have a path. So our objects reach it as an archive in a
// memory file, and the executable comes back through a pipe.

#include "tools/mpc/link.h"

#include "tools/mpc/cluster.h"
#include "tools/mpc/configuration.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/files.h"
#include "tools/mpc/installation.h"
#include "tools/mpc/phase.h"
#include "tools/mpc/sanitizer.h"

#include "lld/Common/CommonLinkerContext.h"
#include "lld/Common/Driver.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Object/ArchiveWriter.h"
#include "llvm/Support/CrashRecoveryContext.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Regex.h"

#include <fcntl.h>
#include <thread>
#include <unistd.h>

LLD_HAS_DRIVER(elf)

namespace mpc::driver {
namespace {

using Arguments = std::vector<std::string>;

// Collects all that is written to `path()`.
class Pipe {
public:
  Pipe() {
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      fail("cannot make a pipe: " + llvm::errnoAsErrorCode().message());
    reader = std::thread([this] {
      check(llvm::sys::fs::readNativeFileToEOF(ends[0], bytes, /*ChunkSize=*/1 << 16),
            "cannot read the linker's output");
    });
  }

  std::string path() const { return pathOfDescriptor(ends[1]); }

  // Must be called once, when all writers have closed the path.
  std::string finish() {
    close(ends[1]);
    reader.join();
    close(ends[0]);
    return bytes.str().str();
  }

private:
  std::array<int, 2> ends{};
  llvm::SmallString<0> bytes;
  std::thread reader;
};

// Returns the path of an archive of the objects that are, or are not, optional.
std::string archiveOf(const std::vector<Object> &objects, bool optional) {
  std::vector<llvm::NewArchiveMember> members;
  for (const Object &object : objects)
    if (object.isOptional == optional)
      members.emplace_back(llvm::MemoryBufferRef(object.bytes, object.name));
  auto archive = check(llvm::writeArchiveToBuffer(members, llvm::SymtabWritingMode::NoSymtab,
                                                  llvm::object::Archive::K_GNU,
                                                  /*Deterministic=*/true, /*Thin=*/false),
                       "cannot gather the objects");
  return pathOfDescriptor(createMemoryFile("objects", archive->getBuffer()));
}

// lld names a member of those archives as `path(member)`; the user knows only the member.
std::string withoutArchivePaths(std::string messages) {
  llvm::Regex member(R"(/proc/self/fd/[0-9]+\(([^()]*(\([^()]*\))?)\))");
  llvm::Regex archive(R"( in archive /proc/self/fd/[0-9]+)");
  while (member.match(messages))
    messages = member.sub("\\1", messages);
  while (archive.match(messages))
    messages = archive.sub("", messages);
  return messages;
}

// To lld a leading '-', '@' or '=' has a meaning.
std::string plainPath(const std::string &path) {
  return path.find_first_of("-@=$") == 0 ? "./" + path : path;
}

void append(Arguments &arguments, std::span<const char *const> more) {
  arguments.insert(arguments.end(), more.begin(), more.end());
}

Arguments argumentsFor(const LinkJob &job, const std::string &output) {
  Arguments arguments = {
      "ld.lld",          "--output=" + output,
      "-znow", // Binding a symbol at its first call would overrun a small stack.
      "--gc-sections",   "--as-needed",
      "--eh-frame-hdr",  "--hash-style=gnu",
      "--build-id=fast", "--color-diagnostics=never",
      "--threads=1", // More are no faster at these sizes, and runLld could not catch their errors.
  };
  for (const std::string &folder : job.libraryFolders)
    arguments.push_back("-L" + plainPath(folder));
  for (const char *folder : configuration::libraryFolders)
    arguments.push_back(std::string("-L") + folder);

  const bool isShared = !job.sharedName.empty();
  const std::string runtime = isShared ? hostRuntime() : runtimeArchive();
  if (isShared)
    arguments.insert(arguments.end(), {"--shared", "--soname=" + job.sharedName,
                                       "--rpath=" + llvm::sys::path::parent_path(runtime).str()});
  else
    arguments.insert(arguments.end(), {"--pie", "--dynamic-linker=/lib64/ld-linux-x86-64.so.2"});
  // The first of the start files is the one that calls `main`.
  append(arguments, std::span(configuration::startFiles).subspan(isShared ? 1 : 0));
  std::ranges::move(sanitizerArguments(job.sanitizer), std::back_inserter(arguments));
  arguments.insert(arguments.end(),
                   {"--whole-archive", archiveOf(job.objects, /*optional=*/false),
                    "--no-whole-archive", archiveOf(job.objects, /*optional=*/true)});
  for (const LinkArgument &other : job.others)
    arguments.push_back(other.kind == LinkArgument::Kind::LibraryName ? "-l" + other.text
                        : other.kind == LinkArgument::Kind::Flag      ? other.text
                                                                      : plainPath(other.text));
  if (job.usesMpi)
    std::ranges::move(clusterLinkArguments(), std::back_inserter(arguments));
  arguments.push_back(runtime);
  const bool usesCxx = isShared || job.isConcurrent || job.sanitizer != codegen::Sanitizer::None;
  if (usesCxx || !job.others.empty()) // Reading their symbols takes time.
    append(arguments, configuration::cxxLibraries);
  append(arguments, configuration::cLibraries);
  // The call chain of a run-time error needs an unwinder. oneTBB loads the shared one anyway; a
  // program without processes is to need no library but C's.
  arguments.emplace_back(usesCxx ? configuration::sharedUnwinder : configuration::staticUnwinder);
  append(arguments, configuration::endFiles);
  return arguments;
}

bool runLld(const Arguments &arguments, std::string &messages) {
  std::vector<const char *> pointers;
  for (const std::string &argument : arguments)
    pointers.push_back(argument.c_str());
  llvm::raw_string_ostream stream(messages);

  // lld keeps the last link's inputs until it is told otherwise.
  if (lld::hasContext())
    lld::CommonLinkerContext::destroy();
  // On some errors, such as a damaged input, lld ends the process unless it finds this context.
  llvm::CrashRecoveryContext::Enable();
  bool isLinked = false;
  llvm::CrashRecoveryContext().RunSafely([&] {
    isLinked = lld::elf::link(pointers, stream, stream, /*exitEarly=*/false,
                              /*disableOutput=*/false);
  });
  llvm::CrashRecoveryContext::Disable();
  if (!isLinked && messages.empty())
    fail("the linker crashed");
  return isLinked;
}

} // namespace

LinkResult link(const LinkJob &job) {
  Phase phase("linking");
  Pipe output;
  std::string messages;
  bool isLinked = runLld(argumentsFor(job, output.path()), messages);
  std::string executable = output.finish();
  if (isLinked && executable.empty())
    fail("the linker made nothing; look at the flags after '-Wl,'");
  return {isLinked ? std::optional(std::move(executable)) : std::nullopt,
          withoutArchivePaths(messages)};
}

void addInstalledLinkFiles(CacheKey &key) {
  Arguments files = {runtimeArchive(), configuration::sharedUnwinder,
                     configuration::staticUnwinder};
  append(files, configuration::startFiles);
  append(files, configuration::cxxLibraries);
  append(files, configuration::cLibraries);
  append(files, configuration::endFiles);
  for (const std::string &file : files)
    key.addStampOf(file);
}

} // namespace mpc::driver
