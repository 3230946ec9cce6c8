use synapse_model::Table;

fn csv(table: &Table) -> String {
    let mut bytes = Vec::new();
    table.write_csv(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn numbers_read_back_exactly() {
    let values = vec![0.1 + 0.2, 1e-300, 5e-324, f64::MAX, -1.0 / 3.0, 3000.0];
    let mut table = Table::new();
    table.push("value", values.clone()).unwrap();
    assert_eq!(csv(&table).lines().skip(1).map(|cell| cell.parse().unwrap()).collect::<Vec<f64>>(), values);
}

#[test]
fn text_stays_text_in_a_spreadsheet() {
    let mut table = Table::new();
    table.push("=1+1", vec![r#"@SUM(A1),"$(x)""#.to_owned()]).unwrap();
    table.push("empty", vec![None]).unwrap();
    assert_eq!(csv(&table), "'=1+1,empty\n\"'@SUM(A1),\"\"$(x)\"\"\",\n");
}

#[test]
fn a_table_refuses_what_is_not_finite_or_not_rectangular() {
    let mut table = Table::new();
    table.push("a", vec![1.0]).unwrap();
    assert!(table.push("b", vec![f64::NAN]).is_err());
    assert!(table.push("b", vec![Some(f64::INFINITY)]).is_err());
    assert!(table.push("b", vec![1.0, 2.0]).is_err());
    assert!(table.push("a", vec![1.0]).is_err());
}
