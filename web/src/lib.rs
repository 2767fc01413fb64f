//! The one function that the page's worker calls.

use std::time::Duration;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;

    /// Passes news to the page. `worker.ts` defines it.
    fn tell(news: &str);
}

#[wasm_bindgen]
pub fn answer(request: &str, file: &[u8]) -> String {
    let clock = || Duration::from_secs_f64(now() / 1000.0);
    is4::page::answer_telling(request, file, clock, tell)
}
