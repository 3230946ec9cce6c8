use synapse_model::units::{Dimension, parse};

#[test]
fn metric_prefixes_give_exactly_the_bare_number() {
    for (text, dimension, bare) in [
        ("20 nm", Dimension::Length, 0.02),
        ("2.57nm", Dimension::Length, 0.00257),
        ("0.15 \u{b5}m", Dimension::Length, 0.15),
        ("0.15\u{a0}\u{3bc}m", Dimension::Length, 0.15),
        ("2e-8 m", Dimension::Length, 0.02),
        ("1.5 h", Dimension::Time, 5.4e9),
        ("8.5 /ms", Dimension::Rate, 8.5e-3),
        ("8.5 1/ms", Dimension::Rate, 8.5e-3),
        ("8500 s^-1", Dimension::Rate, 8.5e-3),
        ("8.5 kHz", Dimension::Rate, 8.5e-3),
        ("26 um/s", Dimension::Speed, 2.6e-5),
        ("0.33 um^2/ms", Dimension::Diffusivity, 3.3e-4),
        ("3.3E-6 cm²·s⁻¹", Dimension::Diffusivity, 3.3e-4),
        ("−0.07 V", Dimension::Voltage, -70.0),
        ("0.01 nS", Dimension::Conductance, 10.0),
    ] {
        assert_eq!(parse("field", text, dimension), Ok(bare), "{text}");
    }
}

#[test]
fn a_molar_binding_rate_follows_from_avogadros_number() {
    // 1e6 litres per mole and second, with 1e15 µm³ to the litre and 1e6 µs to the second.
    let expected = 1e6 * 1e15 / 6.022_140_76e23 / 1e6;
    for text in ["1e6 /M/s", "1 /mM/ms", "1 1/(mM ms)", "1 uM^-1 s^-1", "1/(mM*ms)"] {
        let rate = parse("field", text, Dimension::BindingRate).unwrap();
        assert!((rate / expected - 1.0).abs() < 1e-14, "{text}: {rate}");
    }
}

#[test]
fn doubtful_quantities_are_refused() {
    for text in
        ["", "nm", "20 ms", "20 NM", "1,5 nm", "1 000 nm", "1e999", "1e-999 nm", "NaN", "inf", "2 nm^", "2 um^2/um um"]
    {
        assert!(
            parse("cleft.x", text, Dimension::Length).is_err_and(|error| error.field() == Some("cleft.x")),
            "{text}"
        );
    }
}
