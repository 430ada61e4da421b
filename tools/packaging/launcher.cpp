// The bundle's bin/cnrg. It starts the program with the bundle's own loader and libraries, and is
// linked statically, so it needs nothing of the system: no shell, no libc and no /proc.
//
// It sets no variable, so sbatch and outside models still get the system's libraries.

#include <sys/auxv.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel gives the path that it ran this way.
  const char* self = realpath(reinterpret_cast<const char*>(getauxval(AT_EXECFN)), nullptr);
  if (self == nullptr) {
    std::perror("cnrg: cannot find its own folder");
    return 127;
  }
  const std::string path = self;
  const std::string folder = path.substr(0, path.rfind('/')) + "/../libexec";
  // A link to the loader, so that `top` shows our name.
  const std::string loader = folder + "/cnrg";
  const std::string program = folder + "/program";
  // The loader fills in $ORIGIN after it splits the list, so the folder's name may have a colon.
  std::vector<const char*> words{loader.c_str(),   "--inhibit-cache", "--library-path",
                                 "$ORIGIN/../lib", "--argv0",         self,
                                 program.c_str()};
  words.insert(words.end(), argv + 1, argv + argc);
  words.push_back(nullptr);
  execv(words[0], const_cast<char* const*>(words.data()));
  std::perror(
      ("cnrg: keep the bundle's folder whole, and link to its bin/cnrg; " + loader).c_str());
  return 127;
}
