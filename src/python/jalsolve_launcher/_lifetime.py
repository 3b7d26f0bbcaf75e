"""Ties the life of Java to that of jalsolve.exe and its caller, on Windows.

jalsolve.exe starts Python, through one more program in a virtual environment, and Python starts Java. Windows ends no
process with its parent. The first programs see to that themselves, and this module does so for Java.
"""

from __future__ import annotations

import contextlib
import ctypes
import os
import sys
import threading
from ctypes import wintypes

assert sys.platform == "win32"

_THIS_PROCESS = wintypes.HANDLE(-1)
_EXTENDED_LIMITS = 9
_KILL_ON_JOB_CLOSE = 0x2000
_QUERY_AND_WAIT = 0x1000 | 0x100000
_FOR_EVER = wintypes.DWORD(0xFFFFFFFF)
_NO_SUCH_PROCESS = 87
_MOST_PROGRAMS_ABOVE = 3

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)
_kernel.CreateJobObjectW.restype = _kernel.OpenProcess.restype = wintypes.HANDLE


class _Limits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

    _fields_ = (
        ("times", ctypes.c_int64 * 2),
        ("flags", wintypes.DWORD),
        ("working_set", ctypes.c_size_t * 2),
        ("processes", wintypes.DWORD),
        ("affinity", ctypes.c_size_t),
        ("classes", wintypes.DWORD * 2),
        ("counters", ctypes.c_uint64 * 6),
        ("memory", ctypes.c_size_t * 4),
    )


class _BasicInformation(ctypes.Structure):
    """PROCESS_BASIC_INFORMATION."""

    _fields_ = (("others", ctypes.c_size_t * 5), ("parent", ctypes.c_size_t))


def end_children_with_this_process() -> None:
    """Joins a new job, which later children inherit. Its only handle closes when this process ends, however it does."""
    job = wintypes.HANDLE(_kernel.CreateJobObjectW(None, None))
    limits = _Limits(flags=_KILL_ON_JOB_CLOSE)
    # Where a sandbox forbids this, the solve runs all the same.
    if _kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, ctypes.byref(limits), ctypes.sizeof(limits)):
        _kernel.AssignProcessToJobObject(job, _THIS_PROCESS)


def end_with_caller_of(program: str) -> None:
    """Ends this process once the one that started the program has ended, since nobody would read the result."""
    process = _THIS_PROCESS
    for _ in range(_MOST_PROGRAMS_ABOVE):
        process = _open(_parent_id(process))
        if _runs(process, program):
            threading.Thread(target=_end_after, args=[_parent_id(process)], daemon=True).start()
            return


def _end_after(process_id: int) -> None:
    """A process that may not be watched, such as a service, is taken to live on."""
    if process := _open(process_id):
        has_ended = _kernel.WaitForSingleObject(process, _FOR_EVER) == 0
    else:
        has_ended = process_id != 0 and ctypes.get_last_error() == _NO_SUCH_PROCESS
    if has_ended:
        os._exit(1)


def _open(process_id: int) -> wintypes.HANDLE:
    return wintypes.HANDLE(_kernel.OpenProcess(_QUERY_AND_WAIT, False, process_id))


def _parent_id(process: wintypes.HANDLE) -> int:
    """0 if there is none."""
    facts = _BasicInformation()
    ctypes.WinDLL("ntdll").NtQueryInformationProcess(process, 0, ctypes.byref(facts), ctypes.sizeof(facts), None)
    return int(facts.parent)


def _runs(process: wintypes.HANDLE, program: str) -> bool:
    path = ctypes.create_unicode_buffer(32768)
    _kernel.QueryFullProcessImageNameW(process, 0, path, ctypes.byref(wintypes.DWORD(len(path))))
    with contextlib.suppress(OSError):
        return os.path.samefile(path.value, program)
    return False
