// The stack switches for x86-64 Linux. codegen/x86_64.cpp writes the sequence of an operation
// inline.
//
// These files carry no CET note, so shadow stacks stay off: a return on a swapped stack would
// fault.

#include "rt/sched/machine.h"
#include "rt/sched/process.h"

#include <cstddef>
#include <cstring>

namespace mp::rt {

// The assembly below spells these out.
static_assert(offsetof(abi::Thread, process) == 8 && offsetof(abi::Thread, stack) == 16);
static_assert(offsetof(abi::Process, context) == 0 && offsetof(abi::Process, range) == 32);
static_assert(sizeof(Process) - sizeof(Waiter) == 96); // Its last member.
static_assert(offsetof(abi::Context, frame) == 8 && offsetof(abi::Context, address) == 16);
static_assert(sizeof(abi::Process) == 72 && startReserve == 16); // Process::origin comes next.
static_assert(offsetof(abi::Fork, frame) == 32 && offsetof(abi::Fork, address) == 40);

const abi::Site &siteOf(const abi::Process &process) {
  std::int32_t distance = 0;
  const char *field = static_cast<const char *>(process.context.address) - sizeof distance;
  std::memcpy(&distance, field, sizeof distance);
  return *reinterpret_cast<const abi::Site *>(field + distance);
}

abi::Context interruptedContext(const ucontext_t &context) {
  const auto read = [&](int name) {
    return reinterpret_cast<void *>(context.uc_mcontext.gregs[name]); // NOLINT(*-int-to-ptr)
  };
  return {read(REG_RSP), read(REG_RBP), read(REG_RIP)};
}

} // namespace mp::rt

// A shared library learns where mp_thread lies only when it is loaded, so there these take %r10.
#ifdef MP_HOSTED
asm(R"(
  .macro read_thread field, register
    mov mp_thread@gottpoff(%rip), %r10
    mov %fs:\field(%r10), \register
  .endm

  .macro write_thread register, field
    mov mp_thread@gottpoff(%rip), %r10
    mov \register, %fs:\field(%r10)
  .endm

  .macro site_of_host
    .long mp_host_sites - .
  .endm
)");
#else
asm(R"(
  .macro read_thread field, register
    mov %fs:mp_thread@tpoff+\field, \register
  .endm

  .macro write_thread register, field
    mov \register, %fs:mp_thread@tpoff+\field
  .endm

  .macro site_of_host
  .endm
)");
#endif

asm(R"(
  .macro begin name
    .section .text.\name, "ax", @progbits
    .globl \name
    .type \name, @function
    .p2align 4
  \name:
    .cfi_startproc
  .endm

  .macro end name
    .cfi_endproc
    .size \name, . - \name
    .text
  .endm

  .macro enter_frame
    push %rbp
    .cfi_def_cfa_offset 16
    .cfi_offset %rbp, -16
    mov %rsp, %rbp
    .cfi_def_cfa_register %rbp
  .endm

  # Starts code that is reached with such a frame.
  .macro continue_frame
    .cfi_startproc
    .cfi_def_cfa %rbp, 16
    .cfi_offset %rbp, -16
  .endm

  # For a frame whose caller is on another stack, and has not left us its registers.
  .macro refuse_exceptions
    .cfi_personality 0x1b, .Lrefuse_exception
    .cfi_undefined %rbx
    .cfi_undefined %r12
    .cfi_undefined %r13
    .cfi_undefined %r14
    .cfi_undefined %r15
  .endm

  # Saves a context that goes on at the next label 1.
  .macro save process
    lea 1f(%rip), %rax
    mov %rsp, 0(\process)
    mov %rbp, 8(\process)
    mov %rax, 16(\process)
  .endm

  # The same, after pushing what C keeps across a call.
  .macro suspend process
    enter_frame
    push %rbx
    push %r12
    push %r13
    push %r14
    push %r15
    save \process
  .endm

  .macro restore
    pop %r15
    pop %r14
    pop %r13
    pop %r12
    pop %rbx
    pop %rbp
    .cfi_def_cfa %rsp, 8
    ret
  .endm

  # Goes on with the process in %rax, which finds itself there.
  .macro resume
    write_thread %rax, 8
    mov 0(%rax), %rsp
    mov 8(%rax), %rbp
    jmp *16(%rax)
  .endm

  # Ends a process whose entry has returned.
  .macro finish
    mov (%rsp), %rax
    read_thread 16, %rsp
    call *%rax
    resume
  .endm

  begin mp_resume
    suspend %rdi
    lea -8(%rsp), %rax
    write_thread %rax, 16
    mov %rsi, %rax
    resume
  1:
    restore
  end mp_resume

  begin mp_perform
    read_thread 8, %r10
    suspend %r10
    read_thread 16, %rsp
    call *%r8
    resume
    site_of_host
  1:
    restore
  end mp_perform

  # The registers go to the process's waiter, which only an operation with a Site uses.
  begin mp_stub_perform
    enter_frame
    read_thread 8, %r10
    mov %rbx, 96(%r10)
    mov %r12, 104(%r10)
    mov %r13, 112(%r10)
    mov %r14, 120(%r10)
    mov %r15, 128(%r10)
    save %r10
    read_thread 16, %rsp
    call *%rdx
    resume
  1:
    mov 96(%rax), %rbx
    mov 104(%rax), %r12
    mov 112(%rax), %r13
    mov 120(%rax), %r14
    mov 128(%rax), %r15
    pop %rbp
    .cfi_def_cfa %rsp, 8
    ret
  end mp_stub_perform

  begin mp_process_start
    .cfi_undefined %rip
    read_thread 8, %rsi
    pop %rax
    pop %rdi
    mov 72(%rsi), %rcx
    add $32, %rsi
    test %rcx, %rcx
    jnz .Lstart_component
    test %rbp, %rbp
    jnz .Lstart_for_caller
    # A zero frame pointer and an undefined return address both end the call chain here.
    call *%rax
    finish
  end mp_process_start

  begin mp_stub_trap
    enter_frame
    read_thread 16, %rax
    test %rax, %rax
    cmovnz %rax, %rsp
    jmp .Ltrap
  end mp_stub_trap

  # Performs the operation in %r11 for unoptimised code, which is resumed 9 bytes after the call.
  begin mp_stub_operate
    enter_frame
    read_thread 8, %r10
    lea 16(%rbp), %rax
    mov %rax, 0(%r10)
    mov 0(%rbp), %rax
    mov %rax, 8(%r10)
    mov 8(%rbp), %rax
    add $9, %rax
    mov %rax, 16(%r10)
    read_thread 16, %rsp
    jmp .Loperate
  end mp_stub_operate

  begin mp_stub_call_on_stack
    enter_frame
    read_thread 16, %rsp
    push %rdi
    push %rsi
    push %rdx
    push %rdx
    mov %ecx, %edi
    mov %r8d, %esi
    .cfi_endproc
    .size mp_stub_call_on_stack, . - mp_stub_call_on_stack

  # The rest of each stub that calls from one stack to another; the last goes straight on. gdb ends
  # a backtrace at a caller that lies below its callee, unless the caller has this name.
    .type __morestack, @function
  __morestack:
    continue_frame
    call mp_borrow_stack
    pop %rsi
    pop %rsi
    pop %rdi
    pop %rcx
    mov %rax, %rsp
    call *%rcx
    mov %rsp, %rdi
    read_thread 16, %rsp
    call mp_return_stack
    leave
    .cfi_def_cfa %rsp, 8
    ret
    .cfi_endproc

  .Ltrap:
    continue_frame
    call mp_report_trap
    ud2
  .Loperate:
    call *%r11
    resume
    .cfi_endproc

  # A process that a thread waits for starts with that thread's frame pointer.
  .Lstart_for_caller:
    continue_frame
    refuse_exceptions
    call *%rax
    .cfi_undefined %rip
    finish
    .cfi_endproc

  # To an unwinder, a component is called from its PAR: the process lies 16 bytes above the stack
  # pointer, and its origin has the parent's frame and address.
  .Lstart_component:
    .cfi_startproc
    refuse_exceptions
    .cfi_escape 0x0f, 7, 0x77, 0xd8, 0x00, 0x06, 0x23, 32, 0x06 # CFA = *(*(%rsp + 88) + 32)
    .cfi_escape 0x10, 6, 6, 0x77, 0xd8, 0x00, 0x06, 0x23, 32    # %rbp is at *(%rsp + 88) + 32
    .cfi_escape 0x10, 16, 6, 0x77, 0xd8, 0x00, 0x06, 0x23, 40   # %rip is at *(%rsp + 88) + 40
    call *%rax
    .cfi_undefined %rip
    finish
  .Lrefuse_exception:
    mov $3, %eax # _URC_FATAL_PHASE1_ERROR
    ret
  end __morestack
)");
