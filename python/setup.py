"""Compiles the core and the C library into the package. Building needs Go; using the wheel does not."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist
from setuptools.errors import ExecError

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
MODULE = HERE / "go" if (HERE / "go").is_dir() else HERE.parent  # a source archive brings its own
CORE = "./python/core"

# By GOOS and GOARCH. The core links no C library, and stands in where ours does not load, so one
# wheel serves every Linux.
PLATFORMS = {
    ("linux", "amd64"): "manylinux2014_x86_64.musllinux_1_1_x86_64",
    ("linux", "arm64"): "manylinux2014_aarch64.musllinux_1_1_aarch64",
    ("darwin", "amd64"): "macosx_12_0_x86_64",
    ("darwin", "arm64"): "macosx_12_0_arm64",
    ("windows", "amd64"): "win_amd64",
    ("windows", "arm64"): "win_arm64",
}


def go(*arguments: str, for_c: bool = False) -> list[str]:
    """Run Go in the module, or in that of the C library, and return the lines that it prints."""
    if not shutil.which("go"):
        raise ExecError("building kernmatch needs Go (https://go.dev/dl) on the PATH; a wheel installs without it")
    done = subprocess.run(["go", *arguments], cwd=MODULE / "c" if for_c else MODULE,
                          env=os.environ | {"CGO_ENABLED": str(int(for_c))}, stdout=subprocess.PIPE, text=True,
                          check=True)
    return done.stdout.splitlines()


def licenses() -> str:
    """Return the licences of what is compiled into the core, which ask to be passed on with it."""
    modules = go("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Dir}}{{end}}{{end}}", CORE)
    texts = []
    for line in sorted({*modules, "go.dev\t" + go("env", "GOROOT")[0]}):
        name, folder = line.split("\t")
        path = Path(folder, "LICENSE")  # some distributions move Go's
        text = path.read_text("utf-8") if path.exists() else f"See https://{name}\n"
        texts.append(f"==== {name} ====\n\n{text}\n")
    return "".join(texts)


class CompiledDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class BuildWithCore(build_py):
    def run(self) -> None:
        super().run()
        package = (HERE / "src" if self.editable_mode else Path(self.build_lib).resolve()) / "kernmatch"
        for stale in [*package.glob("kernmatch-core*"), *package.glob("libkernmatch.*")]:
            stale.unlink()
        program = package / ("kernmatch-core" + go("env", "GOEXE")[0])
        go("build", "-buildvcs=false", "-ldflags=-s -w", "-o", str(program), CORE)
        (package / "kernmatch-core-licenses.txt").write_text(licenses(), "utf-8")
        suffix = {"windows": ".dll", "darwin": ".dylib"}.get(go("env", "GOOS")[0], ".so")
        library = package / ("libkernmatch" + suffix)
        try:
            go("build", "-buildmode=c-shared", "-buildvcs=false", "-ldflags=-s -w", "-o", str(library), for_c=True)
        except subprocess.CalledProcessError:
            self.warn("the C library was not built, which takes a C compiler; small matrices will be slower")
        library.with_suffix(".h").unlink(missing_ok=True)


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        system, processor = go("env", "GOOS", "GOARCH")
        this_machine = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        if (system, processor) not in PLATFORMS and [system, processor] != go("env", "GOHOSTOS", "GOHOSTARCH"):
            raise ExecError(f"no wheel's tag is known for {system} on {processor}; build it on such a machine")
        return "py3", "none", PLATFORMS.get((system, processor), this_machine)


class SourceWithCore(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        sources = [MODULE / "go.mod", MODULE / "go.sum"]
        sources += [MODULE / "c" / name for name in ("go.mod", "go.sum", "main.go", "kernmatch.h")]
        for folder in go("list", "-deps", "-f", "{{if .Module}}{{if .Module.Main}}{{.Dir}}{{end}}{{end}}", CORE):
            sources += [path for path in Path(folder).iterdir()
                        if path.suffix in (".go", ".s") and not path.stem.endswith("_test")]
        for source in sources:
            copy = Path(base_dir, "go", source.relative_to(MODULE))
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, copy)


setup(distclass=CompiledDistribution,
      cmdclass={"build_py": BuildWithCore, "bdist_wheel": WheelForAnyPython, "sdist": SourceWithCore})
