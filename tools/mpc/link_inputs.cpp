#include "tools/mpc/link_inputs.h"

#include "codegen/symbols.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/phase.h"

#include "llvm/BinaryFormat/Magic.h"
#include "llvm/Object/Archive.h"
#include "llvm/Object/ELFObjectFile.h"

namespace mpc::driver {
namespace {

using llvm::object::Archive;
using llvm::object::SymbolRef;

class Reader {
public:
  void read(const LinkArgument &argument);

  LinkInputs inputs;

private:
  void readArchive(const std::string &path, llvm::MemoryBufferRef contents);
  // Returns whether the object holds modules, and so was taken into `inputs.objects`.
  bool readObject(const std::string &name, llvm::MemoryBufferRef contents, bool isMember);
};

void Reader::read(const LinkArgument &argument) {
  using enum LinkArgument::Kind;
  if (argument.kind == SharedLibrary || !argument.isFile()) {
    inputs.digest.reset();
    inputs.others.push_back(argument);
    return;
  }

  const std::string &path = argument.text;
  Phase phase("reading", path);
  auto file = check(llvm::errorOrToExpected(llvm::MemoryBuffer::getFile(path)),
                    "cannot read " + quote(path));
  if (inputs.digest)
    inputs.digest->add(path).add(file->getBuffer());
  if (argument.kind == Archive)
    readArchive(path, *file);
  else if (readObject(path, *file, /*isMember=*/false))
    return;
  inputs.others.push_back(argument);
}

void Reader::readArchive(const std::string &path, llvm::MemoryBufferRef contents) {
  // Some libraries, such as glibc's libm.a, are scripts that name other files.
  if (llvm::identify_magic(contents.getBuffer()) != llvm::file_magic::archive) {
    inputs.digest.reset();
    return;
  }

  std::string context = "cannot read " + quote(path);
  auto archive = check(Archive::create(contents), context);
  llvm::Error error = llvm::Error::success();
  for (const Archive::Child &child : archive->children(error)) {
    llvm::MemoryBufferRef member = check(child.getMemoryBufferRef(), context);
    if (archive->isThin() && inputs.digest)
      inputs.digest->add(member.getBuffer());
    if (llvm::identify_magic(member.getBuffer()) == llvm::file_magic::elf_relocatable)
      readObject(path + "(" + member.getBufferIdentifier().str() + ")", member, /*isMember=*/true);
  }
  check(std::move(error), context);
}

bool Reader::readObject(const std::string &name, llvm::MemoryBufferRef contents, bool isMember) {
  std::string context = "cannot read " + quote(name);
  if (llvm::identify_magic(contents.getBuffer()) != llvm::file_magic::elf_relocatable)
    fail(context + ": it is not an ELF object file");
  auto object = check(llvm::object::ObjectFile::createELFObjectFile(contents), context);
  if (object->getArch() != llvm::Triple::x86_64)
    fail(context + ": it is not code for x86-64");

  bool holdsModules = false;
  for (const SymbolRef &symbol : object->symbols()) {
    llvm::StringRef symbolName = check(symbol.getName(), context);
    bool isDefined = !(check(symbol.getFlags(), context) & SymbolRef::SF_Undefined);
    if (symbolName == "mp_start_library")
      fail(quote(name) + " was built by '--library' for a C++ host; name the sources of its "
                         "modules, or objects from '-c'",
           Status::UsageError);
    inputs.definesMain |= isDefined && symbolName == "main";
    auto [module, digits] = symbolName.split(codegen::symbols::interfaceInfix);
    if (std::uint64_t digest = 0; !digits.getAsInteger(16, digest))
      inputs.interfaces.push_back({name, module.str(), digest});
    if (!symbolName.consume_back(codegen::symbols::moduleSuffix))
      continue;
    (isDefined ? inputs.definedModules : inputs.importedModules).insert(symbolName.str());
    holdsModules |= isDefined;
  }
  if (holdsModules)
    inputs.objects.push_back({name, contents.getBuffer().str(), isMember});
  return holdsModules;
}

} // namespace

LinkInputs readLinkInputs(const std::vector<LinkArgument> &arguments) {
  Reader reader;
  for (const LinkArgument &argument : arguments)
    reader.read(argument);
  return std::move(reader.inputs);
}

} // namespace mpc::driver
