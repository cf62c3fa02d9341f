//! `glue MODULE FOLDER` is the one part of the wasm-bindgen program that we use, so nobody need install that.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, module, folder] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: glue MODULE FOLDER".into());
    };
    let mut glue = wasm_bindgen_cli_support::Bindgen::new();
    glue.input_path(module).web(true)?.typescript(true).omit_default_module_path(true);
    Ok(glue.remove_name_section(true).remove_producers_section(true).generate(folder)?)
}
