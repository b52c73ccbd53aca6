#include "sirna/base/dynlib.h"

#include <dlfcn.h>
#include <string.h>

static int refuse(const char *soname, Diag *diag)
{
    diag_set(diag, (Place){0}, "cannot load a library: %s", dlerror());
    return diag_hint(diag, "install the package that provides %s", soname);
}

int dynlib_load(const char *soname, const DynSymbol *symbols, size_t count, Diag *diag)
{
    void *library = dlopen(soname, RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        return refuse(soname, diag);
    for (size_t i = 0; i < count; i++) {
        void *address = dlsym(library, symbols[i].name);
        if (!address)
            return refuse(soname, diag);
        memcpy(symbols[i].slot, &address, sizeof address);
    }
    return 0;
}
