"""The manual's Java example, built by Maven outside the checkout against the installed artifact."""

import os
import re
import subprocess
from pathlib import Path

PROJECT = Path(__file__).parents[3]

POM = """<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>example</artifactId><version>1</version>
  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
  <dependencies>{dependency}</dependencies>
  <build><plugins>{plugins}</plugins></build>
</project>"""


def first_block(page, language):
    text = (PROJECT / page).read_text(encoding="utf-8")
    return re.search(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)[1]


def repository_without_jalsolve(folder):
    """A Maven repository that shares the user's downloads through links, but keeps what is installed to itself."""
    (folder / "org").mkdir(parents=True)
    real = Path.home() / ".m2/repository"
    for entry in [*real.glob("*"), *real.glob("org/*")]:
        if entry.name not in ("org", "jalsolve"):
            (folder / entry.relative_to(real)).symlink_to(entry)
    return folder


def run(folder, *command):
    # So short a build ends before the optimising compiler pays off.
    environment = os.environ | {"MAVEN_OPTS": "-XX:TieredStopAtLevel=1 " + os.environ.get("MAVEN_OPTS", "")}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def test_the_example_prints_what_it_says_and_nothing_else(tmp_path):
    repository = repository_without_jalsolve(tmp_path / "repository")
    maven = ["mvn", "--batch-mode", "--quiet", f"-Dmaven.repo.local={repository}"]
    run(PROJECT, *maven, f"-Djalsolve.output={tmp_path / 'build'}", "-Dmaven.test.skip", "install")
    assert list(repository.glob("org/jalsolve/jalsolve/*/*.jar"))

    source = first_block("docs/java.md", "java")
    name = re.search(r"public class (\w+)", source)[1]
    example = tmp_path / "example"
    (example / "src/main/java").mkdir(parents=True)
    (example / f"src/main/java/{name}.java").write_text(source)
    pinned = r"<artifactId>maven-[\w-]+</artifactId>\s*<version>.*</version>"
    plugins = "".join(f"<plugin>{plugin}</plugin>" for plugin in re.findall(pinned, (PROJECT / "pom.xml").read_text()))
    (example / "pom.xml").write_text(POM.format(dependency=first_block("docs/java.md", "xml"), plugins=plugins))
    run(example, *maven, "compile", "dependency:copy-dependencies")

    printed = run(example, "java", "-Duser.language=en", "-cp", "target/classes:target/dependency/*", name)
    assert printed.stdout == re.search(r"// prints: (.*\n)", source)[1]
    assert printed.stderr == ""
