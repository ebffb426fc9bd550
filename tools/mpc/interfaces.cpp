#include "tools/mpc/interfaces.h"

#include "frontend/tree/interface.h"
#include "tools/mpc/failure.h"

namespace mpc::driver {

void checkInterfaces(const LinkInputs &inputs, const tree::Program &program,
                     const Sources &sources) {
  std::map<std::string_view, const tree::Module *> read;
  for (const tree::Module *module : program.modules)
    if (module->interface)
      read[module->name] = module;

  std::map<std::string_view, const UsedInterface *> first;
  for (const UsedInterface &used : inputs.interfaces) {
    if (auto found = read.find(used.module);
        found != read.end() && found->second->interface->digest != used.digest)
      fail(quote(used.object) + " was compiled with another definition of module " +
           quote(used.module) + " than " +
           quote(sources.position(found->second->interface->location).path) + "; compile it again");
    const UsedInterface &other = *first.try_emplace(used.module, &used).first->second;
    if (other.digest != used.digest)
      fail(quote(other.object) + " and " + quote(used.object) +
           " were compiled with different definitions of module " + quote(used.module) +
           "; compile the older again");
  }
}

} // namespace mpc::driver
