//! The command `is4`.

fn main() -> std::process::ExitCode {
    is4::main()
}
