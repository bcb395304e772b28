#include <graphmatch/propagators/symmetry/imports.hpp>
#include <graphmatch/support/errors.hpp>

#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <span>
#include <string>

namespace graphmatch::internal {
namespace {

static_assert(sizeof(void*) == sizeof(Elf64_Addr), "only 64-bit ELF libraries can be redirected");

struct Request {
  std::string_view library;
  std::initializer_list<Redirection> redirections;
};

template <class Value>
Value* at(Elf64_Addr address) {
  return reinterpret_cast<Value*>(address);  // NOLINT(performance-no-int-to-ptr)
}

// A library calls each import through a slot of its global offset table, which a relocation names.
class LoadedLibrary {
 public:
  explicit LoadedLibrary(const dl_phdr_info& info) : base_(info.dlpi_addr) {
    for (const Elf64_Phdr& segment : std::span(info.dlpi_phdr, info.dlpi_phnum)) {
      const Elf64_Addr begin = base_ + segment.p_vaddr;
      if (segment.p_type == PT_GNU_RELRO) read_only_ = {page_of(begin), page_of(begin + segment.p_memsz)};
      if (segment.p_type != PT_DYNAMIC) continue;
      for (const auto* entry = at<const Elf64_Dyn>(begin); entry->d_tag != DT_NULL; ++entry) {
        if (entry->d_tag < DT_NUM) dynamic_[entry->d_tag] = entry->d_un.d_val;
      }
    }
  }

  bool redirect(const Redirection& redirection) const {
    for (const auto& [start, size] : {std::pair(DT_JMPREL, DT_PLTRELSZ), std::pair(DT_RELA, DT_RELASZ)}) {
      for (const Elf64_Rela& relocation : std::span(table<Elf64_Rela>(start), dynamic_[size] / sizeof(Elf64_Rela))) {
        const Elf64_Sym& symbol = table<Elf64_Sym>(DT_SYMTAB)[ELF64_R_SYM(relocation.r_info)];
        if (table<char>(DT_STRTAB) + symbol.st_name != redirection.symbol) continue;
        if (!store(base_ + relocation.r_offset, redirection.function)) return false;
      }
    }
    return true;
  }

 private:
  static Elf64_Addr page_of(Elf64_Addr address) { return address - address % getpagesize(); }

  // Some loaders add the base to these entries, and some do not.
  template <class Entry>
  const Entry* table(int tag) const {
    return at<const Entry>(dynamic_[tag] < base_ ? base_ + dynamic_[tag] : dynamic_[tag]);
  }

  bool store(Elf64_Addr slot, void* function) const {
    const bool locked = slot >= read_only_[0] && slot < read_only_[1];
    if (locked && mprotect(at<void>(page_of(slot)), 1, PROT_READ | PROT_WRITE) != 0) return false;
    *at<void*>(slot) = function;
    return !locked || mprotect(at<void>(page_of(slot)), 1, PROT_READ) == 0;
  }

  Elf64_Addr base_;
  std::array<Elf64_Addr, 2> read_only_{};
  std::array<Elf64_Xword, DT_NUM> dynamic_{};
};

int visit_library(dl_phdr_info* info, std::size_t, void* data) {
  const Request& request = *static_cast<const Request*>(data);
  const std::string_view path = info->dlpi_name;
  if (!path.substr(path.rfind('/') + 1).starts_with(request.library)) return 0;
  const LoadedLibrary library(*info);
  for (const Redirection& redirection : request.redirections) {
    if (!library.redirect(redirection)) return 1;
  }
  return 0;
}

}  // namespace

void redirect_imports(std::string_view library, std::initializer_list<Redirection> redirections) {
  Request request{library, redirections};
  if (dl_iterate_phdr(visit_library, &request) != 0) {
    throw Error(std::string("the system does not let graphmatch redirect the imports of ").append(library));
  }
}

}  // namespace graphmatch::internal
