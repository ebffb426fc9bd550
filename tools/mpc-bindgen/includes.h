// Which of the files that a header includes are parts of it, and which it only uses.
//
// <math.h> keeps its functions in <bits/mathcalls.h>, and a module for it must have them. <zlib.h>
// includes <unistd.h>, and a module for it should not have those.

#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace mpc::bindgen {

class Includes {
public:
  struct Include {
    std::string path;
    std::string written;
    bool isOfSystem = false; // Written in angle brackets, and found in a folder of the system.
  };

  void setRoot(const std::string &path) { root = path; }
  bool hasRoot() const { return !root.empty(); }
  void add(const std::string &from, Include include);
  // The file declares something of its own.
  void noteContent(const std::string &path) { filesWithContent.insert(path); }

  std::set<std::string> partsOfRoot(bool takesAll) const;

private:
  std::string root;
  std::map<std::string, std::vector<Include>> includesOf;
  std::set<std::string> filesWithContent;
};

} // namespace mpc::bindgen
